#pragma once

#include <algorithm>
#include <set>

#include "cost/models/line/problem.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {

/// The parts of a line problem, open to change.
struct LineCase {
  Network network;
  PerDemand<Demand> demands;
  line::Catalog catalog;
  Protection protection = Protection::none;
  line::Architecture architecture = line::Architecture::all_optical;

  /// The problem refers to this case.
  [[nodiscard]] line::Problem problem() const {
    return {network, demands, catalog, protection, architecture, line::ExistingEquipment(network)};
  }
};

/// Whole kilometres, so that spans often meet a budget exactly. A few links are unusable.
inline void add_random_huts(Dice& dice, Network& network, int most_huts) {
  for (Link& link : network.links) {
    link.huts.emplace();
    int km = 10 * dice.roll(2, 14);
    for (int huts = dice.roll(0, most_huts); huts > 0; --huts) {
      link.huts->emplace_back(km);
      km += 10 * dice.roll(2, dice.roll(0, 9) == 0 ? 17 : 11);
    }
    link.length = Km(km);
    link.pmd = dice.pick({0.3, 0.5, 1.0, 1.5, 2.0});
  }
}

/// Short budgets and small sizes, so that a few wavelengths meet every rule.
inline line::Catalog small_line_catalog(Dice& dice) {
  line::Catalog catalog;
  catalog.budgets = {{160, 1}, {140, 2}, {110, 3}, {80, 6}};
  const int width = dice.pick({1, 2, 20});
  for (std::size_t i = 0; i < catalog.sizes.size(); ++i) catalog.sizes[i].wavelengths = width << i;
  catalog.regenerator = Money::from_units(dice.pick({20, 130, 130, 400}));
  return catalog;
}

inline LineCase tiny_line_case(int seed) {
  Dice dice(seed);
  const int nodes = dice.roll(3, 5);
  LineCase input{random_network(dice, nodes, nodes + dice.roll(0, 1), true)};
  add_random_huts(dice, input.network, 2);
  input.catalog = small_line_catalog(dice);
  input.protection = dice.pick({Protection::none, Protection::none, Protection::none,
                                Protection::link, Protection::node, Protection::srlg});
  if (dice.roll(0, 3) == 0) input.architecture = line::Architecture::opaque;
  const auto largest = static_cast<int>(input.catalog.sizes.back().wavelengths);
  for (int left = dice.roll(2, 4); left > 0; --left) {
    const int from = dice.roll(0, nodes - 1);
    Demand demand{NodeId(from), NodeId((from + dice.roll(1, nodes - 1)) % nodes),
                  dice.roll(1, largest + 1)};
    demand.is_opaque = dice.roll(0, 5) == 0;
    if (demand.to.index() == demand.from.index() + 1 && dice.roll(0, 2) == 0)
      demand.path = {LinkId(from)};
    input.demands.push_back(demand);
  }
  return input;
}

/// The rules of a segment, as the model states them. Each span is its km and its pmd.
inline bool is_valid_segment(const line::Catalog& catalog,
                             const std::vector<std::pair<double, double>>& spans) {
  double longest = 0;
  double dispersion = 0;
  for (const auto& [km, pmd] : spans) {
    longest = std::max(longest, km);
    dispersion += pmd * pmd * km;
  }
  return dispersion <= catalog.pmd_limit + 1e-9 &&
         std::ranges::any_of(catalog.budgets, [&](const line::Budget& budget) {
           return longest <= budget.km && std::ssize(spans) <= budget.spans;
         });
}

}  // namespace wdmplan::testing
