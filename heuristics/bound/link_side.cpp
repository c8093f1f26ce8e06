#include "heuristics/bound/link_side.hpp"

#include <cmath>

#include "graph/node_sets.hpp"

namespace wdmplan::step_cost {
namespace {

/// The dearest first step of any link is this many units.
constexpr double kResolution = 0x1p40;

double unit_of(const Problem& problem) {
  Money dearest = Money::from_micros(1);
  for (const LinkId link : problem.graph().links()) {
    dearest = std::max(dearest, problem.fiber_price(link) + problem.module_price());
  }
  return static_cast<double>(dearest.micros()) / kResolution;
}

double real(std::int64_t number) {
  return static_cast<double>(number);
}

}  // namespace

LinkSide::LinkSide(const Problem& problem)
    : problem_(problem),
      unit_(unit_of(problem)),
      most_fibers_(real(problem.fibers(problem.max_load()))),
      cuts_(find_cuts(problem)),
      forest_size_(least_forest_size(problem)),
      discounts_(problem.graph().link_count()),
      discount_kind_{5 / std::min(real(problem.catalog().wavelengths), 80.0),
                     has_many_fibers() ? 0 : -kResolution * 8},
      surcharges_(problem.graph().link_count()),
      rewards_(cuts_.size()),
      lighting_(problem.graph().link_count()),
      rents_(problem.graph().link_count()),
      choices_(problem.graph().link_count()) {}

double LinkSide::solve(const PerLink<double>& fees) {
  double value = 0;
  PerLink<Equipment<double>> credits;
  for (const double fee : fees) credits.push_back({fee});
  for (std::size_t i = 0; i < cuts_.size(); ++i) {
    const auto& [lit, fibers, modules] = rewards_[i];
    const Equipment<std::int64_t>& least = cuts_[i].least;
    value += lit.value * real(least.lit) + fibers.value * real(least.fibers) +
             modules.value * real(least.modules);
    for (const LinkId link : cuts_[i].links) {
      credits[link] += {lit.value, fibers.value, modules.value};
    }
  }
  for (const LinkId link : credits.ids()) equip(link, credits[link]);

  // Large multipliers cancel, here and against the demands' side, but their rounding errors do not.
  constexpr double kRoundingError = 1e-11;
  double magnitude = value;
  for (const LinkId link : credits.ids()) {
    const Choice& choice = choices_[link];
    const double refund = surcharges_[link].value * most_fibers_;
    value -= refund;
    magnitude += refund + credits[link].lit + real(rents_[link]) * choice.room +
                 credits[link].fibers * choice.equipment.fibers +
                 credits[link].modules * choice.equipment.modules;
  }
  return value + choose_lit_links() - kRoundingError * magnitude;
}

/// Sets a link's rent, and finds its best equipment if it is lit.
void LinkSide::equip(LinkId link, const Equipment<double>& credit) {
  const double wavelengths = real(problem_.catalog().wavelengths);
  const double slots = real(problem_.modules_per_fiber());
  const double list_fiber = real(problem_.fiber_price(link).micros()) / unit_;
  const double list_module = real(problem_.module_price().micros()) / unit_;
  const double fiber = list_fiber + surcharges_[link].value - credit.fibers;
  const double module = list_module - credit.modules;

  const double full_fiber =
      has_many_fibers() ? fiber + slots * module : list_fiber + slots * list_module;
  const double top_rent = full_fiber / wavelengths;
  double& discount = discounts_[link].value;
  discount = std::min(discount, std::max(top_rent, 0.0));
  const double rent = std::clamp(std::floor(top_rent - discount - 0.5), 1.0, 8 * kResolution);
  rents_[link] = static_cast<Weight>(rent);

  // The value is linear in the number of full fibers and in the modules of the last, but for a
  // short module at its end and where the standing equipment runs out. The best choice is at a
  // bend.
  const double old_fibers = real(problem_.existing().links[link].fibers);
  const double old_modules = real(problem_.existing().links[link].modules);
  std::optional<Choice> best;
  const auto consider = [&](double full, double last) {
    const Equipment<double> count{1, full + 1, full * slots + last};
    const double room =
        full * wavelengths + std::min(wavelengths, last * real(problem_.catalog().module_size));
    const double value = count.fibers * fiber + count.modules * module - rent * room - credit.lit -
                         std::min(count.fibers, old_fibers) * list_fiber -
                         std::min(count.modules, old_modules) * list_module;
    if (!best || value < best->value) best = {count, room, value};
  };
  const auto consider_fibers = [&](double wanted) {
    const double full = std::clamp(wanted, 0.0, std::max(most_fibers_ - 1, 0.0));
    for (const double last : {slots, slots - 1, 1.0, old_modules - full * slots})
      consider(full, std::clamp(last, 1.0, slots));
  };
  consider_fibers(0);
  if (has_many_fibers()) consider_fibers(most_fibers_);
  if (old_fibers + old_modules > 0) {
    const double filled = std::floor(old_modules / slots);
    for (const double full : {old_fibers - 1, filled - 1, filled, filled + 1})
      consider_fibers(full);
  }
  choices_[link] = *best;
}

/// Kruskal's algorithm: every link that pays for itself, and the cheapest that complete the forest.
double LinkSide::choose_lit_links() {
  const Graph& graph = problem_.graph();
  std::vector<LinkId> order;
  for (const LinkId link : graph.links()) {
    if (lighting_[link] != Lighting::dark) {
      order.push_back(link);
    } else {
      choices_[link] = {};
      rents_[link] = kClosed;
    }
  }
  std::ranges::stable_sort(order, {}, [this](LinkId link) {
    return std::pair(lighting_[link] != Lighting::lit, choices_[link].value);
  });

  // Rounding the rents down must not darken a link that would just break even.
  const double tolerance = 2 * real(problem_.catalog().wavelengths);
  NodeSets pieces(graph.node_count());
  std::size_t forest = 0;
  double value = 0;
  for (const LinkId link : order) {
    Choice& choice = choices_[link];
    const bool is_needed = forest < forest_size_ && pieces.join(graph.from(link), graph.to(link));
    if (is_needed) ++forest;
    if (is_needed || lighting_[link] == Lighting::lit || choice.value < 0) {
      value += choice.value;
    } else if (choice.value > tolerance) {
      choice = {};
    }
  }
  return value;
}

void LinkSide::measure(const PerLink<Amount>& loads) {
  PerLink<Equipment<double>> bought;
  for (const LinkId link : loads.ids()) {
    const double shortfall = real(loads[link]) - choices_[link].room;
    discounts_[link].violation = -shortfall;
    bought.push_back(choices_[link].equipment);
    // Here a cut's reward also lowers the rent, and the slope in that reward has to allow for it.
    if (has_many_fibers()) {
      const double fibers = shortfall / real(problem_.catalog().wavelengths);
      bought.back() += {0, fibers, fibers * real(problem_.modules_per_fiber())};
      surcharges_[link].violation = bought.back().fibers - most_fibers_;
    }
  }
  for (std::size_t i = 0; i < cuts_.size(); ++i) {
    Equipment<double> sum;
    for (const LinkId link : cuts_[i].links) sum += bought[link];
    rewards_[i].lit.violation = real(cuts_[i].least.lit) - sum.lit;
    rewards_[i].fibers.violation = real(cuts_[i].least.fibers) - sum.fibers;
    rewards_[i].modules.violation = real(cuts_[i].least.modules) - sum.modules;
  }
}

}  // namespace wdmplan::step_cost
