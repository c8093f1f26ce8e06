// Derives, from the catalog, the smoothed objective (energy) that one phase of the capacity search
// minimises: a price for each step of capacity (a fiber or a module), and a hop penalty for each
// wavelength on each link. The fiber phase spreads a module's whole price over its wavelengths as
// hop penalty. The module phase spreads only the share `smoothing`. For feasibility, steps are
// free.

#include "heuristics/capacity_search/surrogate_cost.hpp"

#include <cmath>

namespace wdmplan::step_cost {
namespace {

/// Returns a fiber's price, with its terminals at both ends, in millionths of a currency unit. The
/// true price is rounded, and so would not scale exactly when all catalog prices are multiplied.
double unrounded_fiber_micros(const Problem& problem, LinkId link) {
  const Catalog& catalog = problem.catalog();
  const double km = problem.network().links[link].length.value_or(Km()).value();
  return static_cast<double>(
             (2 * (catalog.fiber + catalog.oxc_base) + problem.terms(link).fiber_price).micros()) +
         static_cast<double>(catalog.fiber_per_km.micros()) * km;
}

/// Returns the wavelengths that a link's existing equipment carries. In the module phase, only
/// those with an existing module count.
Amount existing_room(const Problem& problem, SearchPhase phase, LinkId link) {
  const auto [fibers, modules] = problem.existing().links[link];
  const Catalog& catalog = problem.catalog();
  const std::int64_t useful = std::min(fibers, problem.fibers(problem.max_load(link)));
  const Amount in_fibers = useful * catalog.wavelengths;
  const std::int64_t slots = problem.modules_per_fiber();
  if (phase != SearchPhase::modules || modules >= useful * slots) return in_fibers;
  return modules / slots * catalog.wavelengths + modules % slots * catalog.module_size;
}

}  // namespace

SurrogateCost::SurrogateCost(const Problem& problem, SearchPhase phase, double smoothing)
    : problem_(&problem),
      phase_(phase),
      fiber_size_(problem.catalog().wavelengths),
      step_size_(phase == SearchPhase::modules ? problem.catalog().module_size : fiber_size_),
      fiber_price_(problem.graph().link_count()) {
  // Round energies to integers, so that rounding errors in price ratios cannot steer the search.
  constexpr double kEnergyOfDearestLink = 0x1p26;
  const auto module_micros = static_cast<double>(problem.module_price().micros());
  const auto setup_micros = [&](LinkId link) {
    return static_cast<double>(problem.setup_price(link).micros());
  };
  double dearest = 1;
  for (const LinkId link : fiber_price_.ids()) {
    dearest = std::max(dearest,
                       unrounded_fiber_micros(problem, link) + module_micros + setup_micros(link));
  }
  per_micro_ = kEnergyOfDearestLink / dearest;
  const auto energy = [&](double micros) {
    return phase == SearchPhase::feasibility ? 0
                                             : std::round(micros / dearest * kEnergyOfDearestLink);
  };

  double mean_fiber = 0;
  for (const LinkId link : fiber_price_.ids()) {
    fiber_price_[link] = energy(unrounded_fiber_micros(problem, link));
    setup_price_.push_back(energy(setup_micros(link)));
    free_room_.push_back(existing_room(problem, phase, link));
    mean_fiber += fiber_price_[link] / static_cast<double>(fiber_price_.size());
  }
  const double module = energy(module_micros);
  const auto wavelengths = static_cast<double>(fiber_size_);
  double hop_penalty = module * static_cast<double>(problem.modules_per_fiber()) / wavelengths;
  typical_step_ = mean_fiber;
  if (phase == SearchPhase::modules) {
    module_price_ = std::round(module * (1 - smoothing));
    hop_penalty *= smoothing;
    typical_step_ = module;
  }

  // Fibers or modules may be free, but the hop penalty and the typical step must be positive.
  constexpr double kLeastHopPenalty = 256;
  hop_penalty_ = std::llround(
      std::max({hop_penalty, 0.1 * smoothing * mean_fiber / wavelengths, kLeastHopPenalty}));
  typical_step_ = std::max(typical_step_, 2 * static_cast<double>(hop_penalty_));
}

}  // namespace wdmplan::step_cost
