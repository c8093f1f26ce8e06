#include "heuristics/capacity_search/tariff.hpp"

#include <cmath>

namespace wdmplan::step_cost {
namespace {

/// The true price is rounded to a millionth, and so does not scale exactly with the catalog.
double unrounded_fiber_micros(const Problem& problem, LinkId link) {
  const Catalog& catalog = problem.catalog();
  const double km = problem.network().links[link].length.value_or(Km()).value();
  return static_cast<double>((2 * (catalog.fiber + catalog.oxc_base)).micros()) +
         static_cast<double>(catalog.fiber_per_km.micros()) * km;
}

Amount standing_room(const Problem& problem, Grain grain, LinkId link) {
  const auto [fibers, modules] = problem.standing().links[link];
  const Catalog& catalog = problem.catalog();
  const std::int64_t useful = std::min(fibers, problem.fibers(problem.max_load()));
  const Amount in_fibers = useful * catalog.wavelengths;
  const std::int64_t slots = problem.modules_per_fiber();
  if (grain != Grain::modules || modules >= useful * slots) return in_fibers;
  return modules / slots * catalog.wavelengths + modules % slots * catalog.module_size;
}

}  // namespace

Tariff::Tariff(const Problem& problem, Grain grain, double smoothing)
    : problem_(&problem),
      grain_(grain),
      fiber_size_(problem.catalog().wavelengths),
      step_size_(grain == Grain::modules ? problem.catalog().module_size : fiber_size_),
      fiber_price_(problem.graph().link_count()) {
  // Whole numbers of energy, so that the last bits of a price ratio cannot steer the search.
  constexpr double kDearestLink = 0x1p26;
  const auto module_micros = static_cast<double>(problem.module_price().micros());
  double dearest = 1;
  for (const LinkId link : fiber_price_.ids()) {
    dearest = std::max(dearest, unrounded_fiber_micros(problem, link) + module_micros);
  }
  per_micro_ = kDearestLink / dearest;
  const auto energy = [&](double micros) {
    return grain == Grain::room ? 0 : std::round(micros / dearest * kDearestLink);
  };

  double mean_fiber = 0;
  for (const LinkId link : fiber_price_.ids()) {
    fiber_price_[link] = energy(unrounded_fiber_micros(problem, link));
    free_room_.push_back(standing_room(problem, grain, link));
    mean_fiber += fiber_price_[link] / static_cast<double>(fiber_price_.size());
  }
  const double module = energy(module_micros);
  const auto wavelengths = static_cast<double>(fiber_size_);
  double toll = module * static_cast<double>(problem.modules_per_fiber()) / wavelengths;
  typical_step_ = mean_fiber;
  if (grain == Grain::modules) {
    module_price_ = std::round(module * (1 - smoothing));
    toll *= smoothing;
    typical_step_ = module;
  }

  // A catalog may lack either price, and the search needs a scale for both.
  constexpr double kLeastToll = 256;
  toll_ = std::llround(std::max({toll, 0.1 * smoothing * mean_fiber / wavelengths, kLeastToll}));
  typical_step_ = std::max(typical_step_, 2 * static_cast<double>(toll_));
}

}  // namespace wdmplan::step_cost
