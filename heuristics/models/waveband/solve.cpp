// Solves the `waveband` model with the general single-layer solver. A demand is split into
// lightpaths of three size classes: a wavelength, a band and a whole fiber. The solver routes
// bundles, each the lightpaths of one demand and one class, and this file converts to and from
// them.

#include "heuristics/models/waveband/solve.hpp"

#include "cost/models/waveband/evaluator.hpp"
#include "cost/unrouted_diagnosis.hpp"
#include "heuristics/models/waveband/lower_bound.hpp"
#include "heuristics/route_search/one_layer.hpp"

namespace wdmplan::waveband {
namespace {

/// Returns the bundle routes for a warm start: the start plan's own lightpaths if it belongs to
/// this scenario, and otherwise each demand's first route for all of its bundles.
std::vector<Route> start_routes(const Problem& problem, const Settings& settings) {
  if (const auto* start = std::any_cast<WavebandSolution>(&settings.start_details))
    return problem.to_bundle_routes(start->routes);
  PerDemand<const Route*> first(problem.demands().size());
  for (const Route& route : settings.start) {
    if (first[route.demand] == nullptr) first[route.demand] = &route;
  }
  std::vector<Route> routes;
  for (const DemandId bundle : problem.bundles().ids()) {
    if (const Route* given = first[problem.demand_of(bundle)])
      routes.push_back({bundle, problem.bundles()[bundle].amount, given->path, given->backup});
  }
  return routes;
}

}  // namespace

SolveResult<WavebandSolution> solve(const Problem& problem, const Settings& settings,
                                    const Control& control) {
  auto [routes, unrouted, bound, notes] = solve_one_layer(
      [&problem](const RouterOptions& router_options) {
        return Evaluator(problem, router_options);
      },
      start_routes(problem, settings), [&problem] { return make_lower_bound(problem); }, settings,
      control);

  // A demand is routed whole or not at all, so drop every demand that has an incomplete bundle.
  const PerDemand<Amount> missing_by_bundle = missing_amounts(problem.bundles(), routes);
  PerDemand<Amount> missing(problem.demands().size());
  for (const DemandId bundle : missing_by_bundle.ids()) {
    const DemandId demand = problem.demand_of(bundle);
    if (missing_by_bundle[bundle] > 0) missing[demand] = problem.demands()[demand].amount;
  }
  std::erase_if(routes,
                [&](const Route& route) { return missing[problem.demand_of(route.demand)] > 0; });
  unrouted =
      explain_unrouted(problem.network(), problem.graph(), problem.protection(), problem.demands(),
                       missing, PerLink<Amount>(problem.graph().link_count(), 1));
  return {
      {problem.to_band_routes(std::move(routes))}, std::move(unrouted), bound, std::move(notes)};
}

}  // namespace wdmplan::waveband
