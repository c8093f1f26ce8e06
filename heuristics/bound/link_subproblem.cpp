// Solves the link subproblem of the Lagrangian bound: choose which links to light, and their whole
// fibers and modules, at least reduced cost. The relaxed rows are link capacity (with a dual price
// per wavelength), the fiber limit, "a demand uses only lit links" (linking rows), and cut-set
// inequalities. A link's capacity price is stored as a discount on a full fiber's unit cost.

#include "heuristics/bound/link_subproblem.hpp"

#include <cmath>

#include "graph/node_sets.hpp"

namespace wdmplan::step_cost {
namespace {

/// Returns the price unit in millionths of money.
double unit_of(const Problem& problem) {
  Money dearest = Money::from_micros(1);
  for (const LinkId link : problem.graph().links()) {
    dearest = std::max(
        dearest, problem.setup_price(link) + problem.fiber_price(link) + problem.module_price());
  }
  return static_cast<double>(dearest.micros()) / LinkSubproblem::kResolution;
}

double real(std::int64_t number) {
  return static_cast<double>(number);
}

}  // namespace

LinkSubproblem::LinkSubproblem(const Problem& problem)
    : problem_(problem),
      unit_(unit_of(problem)),

      cuts_(find_cuts(problem)),
      forest_size_(least_forest_size(problem)),
      discounts_(problem.graph().link_count()),
      discount_scale_(5 / std::min(real(problem.catalog().wavelengths), 80.0)),
      fiber_limit_multipliers_(problem.graph().link_count()),
      cut_multipliers_(cuts_.size()),
      lighting_(problem.graph().link_count()),
      capacity_prices_(problem.graph().link_count()),
      choices_(problem.graph().link_count()) {
  for (const LinkId link : problem.graph().links())
    most_fibers_.push_back(real(problem.fibers(problem.max_load(link))));
}

double LinkSubproblem::solve(const PerLink<double>& linking_multipliers) {
  // Sum, for each link, the multipliers that reduce the cost of its equipment.
  double value = 0;
  PerLink<Equipment<double>> credits;
  for (const double multiplier : linking_multipliers) credits.push_back({multiplier});
  for (std::size_t i = 0; i < cuts_.size(); ++i) {
    const auto& [lit, fibers, modules] = cut_multipliers_[i];
    const Equipment<std::int64_t>& least = cuts_[i].least;
    value += lit.value * real(least.lit) + fibers.value * real(least.fibers) +
             modules.value * real(least.modules);
    for (const LinkId link : cuts_[i].links) {
      credits[link] += {lit.value, fibers.value, modules.value};
    }
  }
  for (const LinkId link : credits.ids()) equip(link, credits[link]);

  // Large multipliers cancel, here and against the routing subproblems, but their rounding errors
  // do not. Subtract a margin in proportion to the terms' magnitude to keep the bound valid.
  constexpr double kRoundingError = 1e-11;
  double magnitude = value;
  for (const LinkId link : credits.ids()) {
    const Choice& choice = choices_[link];
    const double fiber_limit_term = fiber_limit_multipliers_[link].value * most_fibers_[link];
    value -= fiber_limit_term;
    magnitude += fiber_limit_term + credits[link].lit +
                 real(capacity_prices_[link]) * choice.capacity +
                 credits[link].fibers * choice.equipment.fibers +
                 credits[link].modules * choice.equipment.modules;
  }
  return value + choose_lit_links() - kRoundingError * magnitude;
}

/// Sets a link's capacity price, and finds its equipment of least reduced cost if it is lit.
/// `credit` holds the multipliers earned by lighting the link, by each fiber and by each module.
void LinkSubproblem::equip(LinkId link, const Equipment<double>& credit) {
  const double wavelengths = real(problem_.catalog().wavelengths);
  const double slots = real(problem_.modules_per_fiber());
  const double list_fiber = real(problem_.fiber_price(link).micros()) / unit_;
  const double list_module = real(problem_.module_price().micros()) / unit_;
  const double setup = real(problem_.setup_price(link).micros()) / unit_;
  const double fiber = list_fiber + fiber_limit_multipliers_[link].value - credit.fibers;
  const double module = list_module - credit.modules;

  const double full_fiber =
      has_many_fibers(link) ? fiber + slots * module : list_fiber + slots * list_module;
  const double full_fiber_unit_cost = full_fiber / wavelengths;
  double& discount = discounts_[link].value;
  discount = std::min(discount, std::max(full_fiber_unit_cost, 0.0));
  const double capacity_price =
      std::clamp(std::floor(full_fiber_unit_cost - discount - 0.5), 1.0, 8 * kResolution);
  capacity_prices_[link] = static_cast<Weight>(capacity_price);

  // The reduced cost is piecewise linear in the number of full fibers and in the modules on the
  // last fiber. It has breakpoints only at a fiber's last module, which may be smaller, and where
  // the existing equipment runs out, so it is enough to try those and the ends of each range.
  const double existing_fibers = real(problem_.existing().links[link].fibers);
  const double existing_modules = real(problem_.existing().links[link].modules);
  std::optional<Choice> best;
  const auto consider = [&](double full, double last) {
    const Equipment<double> count{1, full + 1, full * slots + last};
    const double capacity =
        full * wavelengths + std::min(wavelengths, last * real(problem_.catalog().module_size));
    const double reduced_cost = setup + count.fibers * fiber + count.modules * module -
                                capacity_price * capacity - credit.lit -
                                std::min(count.fibers, existing_fibers) * list_fiber -
                                std::min(count.modules, existing_modules) * list_module;
    if (!best || reduced_cost < best->reduced_cost) best = {count, capacity, reduced_cost};
  };
  const auto consider_fibers = [&](double wanted) {
    const double full = std::clamp(wanted, 0.0, std::max(most_fibers_[link] - 1, 0.0));
    for (const double last : {slots, slots - 1, 1.0, existing_modules - full * slots})
      consider(full, std::clamp(last, 1.0, slots));
  };
  consider_fibers(0);
  if (has_many_fibers(link)) consider_fibers(most_fibers_[link]);
  if (existing_fibers + existing_modules > 0) {
    const double filled = std::floor(existing_modules / slots);
    for (const double full : {existing_fibers - 1, filled - 1, filled, filled + 1})
      consider_fibers(full);
  }
  choices_[link] = *best;
}

/// Chooses the lit links by Kruskal's algorithm: those fixed as lit, those of negative reduced
/// cost, and the cheapest others that complete the required forest. Returns their total reduced
/// cost.
double LinkSubproblem::choose_lit_links() {
  const Graph& graph = problem_.graph();
  std::vector<LinkId> order;
  for (const LinkId link : graph.links()) {
    if (lighting_[link] != Lighting::dark && problem_.is_usable(link)) {
      order.push_back(link);
    } else {
      choices_[link] = {};
      capacity_prices_[link] = kClosed;
    }
  }
  std::ranges::stable_sort(order, {}, [this](LinkId link) {
    return std::pair(lighting_[link] != Lighting::lit, choices_[link].reduced_cost);
  });

  // Capacity prices are rounded down, which must not turn a break-even link dark.
  const double tolerance = 2 * real(problem_.catalog().wavelengths);
  NodeSets components(graph.node_count());
  std::size_t forest = 0;
  double value = 0;
  for (const LinkId link : order) {
    Choice& choice = choices_[link];
    const bool is_needed =
        forest < forest_size_ && components.join(graph.from(link), graph.to(link));
    if (is_needed) ++forest;
    if (is_needed || lighting_[link] == Lighting::lit || choice.reduced_cost < 0) {
      value += choice.reduced_cost;
    } else if (choice.reduced_cost > tolerance) {
      choice = {};
    }
  }
  return value;
}

void LinkSubproblem::compute_violations(const PerLink<Amount>& loads) {
  PerLink<Equipment<double>> bought;
  for (const LinkId link : loads.ids()) {
    const double shortfall = real(loads[link]) - choices_[link].capacity;
    discounts_[link].violation = -shortfall;
    bought.push_back(choices_[link].equipment);
    // With several fibers per link, the cut and fiber-limit multipliers also shift the capacity
    // price, so their subgradients include the capacity shortfall.
    if (has_many_fibers(link)) {
      const double fibers = shortfall / real(problem_.catalog().wavelengths);
      bought.back() += {0, fibers, fibers * real(problem_.modules_per_fiber())};
      fiber_limit_multipliers_[link].violation = bought.back().fibers - most_fibers_[link];
    }
  }
  for (std::size_t i = 0; i < cuts_.size(); ++i) {
    Equipment<double> sum;
    for (const LinkId link : cuts_[i].links) sum += bought[link];
    cut_multipliers_[i].lit.violation = real(cuts_[i].least.lit) - sum.lit;
    cut_multipliers_[i].fibers.violation = real(cuts_[i].least.fibers) - sum.fibers;
    cut_multipliers_[i].modules.violation = real(cuts_[i].least.modules) - sum.modules;
  }
}

}  // namespace wdmplan::step_cost
