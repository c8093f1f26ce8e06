#pragma once

#include "cost/models/step_cost/problem.hpp"
#include "tests/support/all_paths.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {

/// The parts of a step-cost problem, open to change.
struct Case {
  Network network;
  PerDemand<Demand> demands;
  step_cost::Catalog catalog;
  Protection protection = Protection::none;
  std::optional<step_cost::ExistingEquipment> existing;

  void add_demand(int from, int to, Amount amount = 1) {
    demands.push_back({NodeId(from), NodeId(to), amount});
  }
  /// The problem refers to this case.
  [[nodiscard]] step_cost::Problem problem() const {
    return {network, demands, catalog, protection, existing};
  }
};

/// Small fibers and modules, so that a few demands meet every step. Some prices are whole, some
/// large and some have six decimals; some cases have a tight fiber limit, and some pins.
inline Case random_case(Dice& dice, int nodes, int links, int demands) {
  Case result{random_network(dice, nodes, links, dice.roll(0, 4) > 0)};
  result.protection = dice.pick({Protection::none, Protection::none, Protection::link,
                                 Protection::link, Protection::node, Protection::srlg});
  step_cost::Catalog& catalog = result.catalog;
  catalog.wavelengths = dice.roll(2, 2 + demands);
  catalog.module_size = dice.roll(1, 4);
  if (dice.roll(0, 1) == 0) catalog.max_fibers = dice.roll(1, 2);
  catalog.oxc_base = Money::from_units(dice.pick({0, 480, 480, 90'001}));
  catalog.oxc_upgrade = Money::from_units(dice.pick({0, 105, 105, 700}));
  catalog.fiber_per_km = Money::from_micros(dice.pick({0, 0, 1'234'567}));

  const int largest = dice.pick({1, 1, 3});
  for (int i = 0; i < demands; ++i) {
    const int from = dice.roll(0, nodes - 1);
    result.add_demand(from, (from + dice.roll(1, nodes - 1)) % nodes, dice.roll(1, largest));
    if (dice.roll(0, 11) > 0) continue;
    Demand& demand = result.demands.back();
    const auto choices = all_connections(result.network, demand.from, demand.to, result.protection);
    if (choices.empty()) continue;
    const Connection& pin = choices[dice.roll(0, static_cast<int>(choices.size()) - 1)];
    if (dice.roll(0, 2) > 0) demand.path = pin.path;
    if (dice.roll(0, 1) > 0) demand.backup = pin.backup;
  }
  return result;
}

}  // namespace wdmplan::testing
