// Solves the `waveband` model with the general single-layer solver. A demand is split into
// lightpaths of three size classes: a wavelength, a band and a whole fiber. The solver routes
// bundles, each the lightpaths of one demand and one class, and this file converts to and from
// them.

#include "heuristics/models/waveband/solve.hpp"

#include <map>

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

/// Returns the parameters of the route search. Delay ties each lightpath to its shortest few
/// routes, so small moves serve best.
Params search_params(const Problem& problem) {
  const auto links = static_cast<double>(problem.graph().link_count());
  CostEstimate fibers = 0;
  for (const LinkId link : problem.graph().links())
    fibers += as_estimate(problem.fiber_price(link));
  const CostEstimate group = problem.forms_groups() ? as_estimate(problem.group_saving()) : 0;
  // More routes give more ways to stray from a good plan, so a large network must be colder.
  const double size =
      std::clamp(static_cast<double>(problem.bundles().size()) + links, 25.0, 250.0);
  const CostEstimate step = std::max(fibers / (links + 1), group) * 5 / std::sqrt(size);
  return {.start_temperature = 0.1 * step + 1,
          .end_temperature = 0.03 * step + 1,
          .final_smoothing_width = 0.1,
          .perturbation_strength = 0.15};
}

/// Drops every demand that has an incomplete bundle, as a demand is routed whole or not at all.
/// Each is then tried once more, in the room that this has freed. Returns the amounts left
/// unrouted.
PerDemand<Amount> keep_whole_demands(const Problem& problem, std::vector<Route>& routes,
                                     const Control& control) {
  const PerDemand<Amount> missing_by_bundle = missing_amounts(problem.bundles(), routes);
  PerDemand<Amount> missing(problem.demands().size());
  for (const DemandId bundle : missing_by_bundle.ids()) {
    const DemandId demand = problem.demand_of(bundle);
    if (missing_by_bundle[bundle] > 0) missing[demand] = problem.demands()[demand].amount;
  }
  const auto is_dropped = [&](DemandId bundle) { return missing[problem.demand_of(bundle)] > 0; };
  if (std::erase_if(routes, [&](const Route& route) { return is_dropped(route.demand); }) == 0 ||
      control.is_late(routes.size() * problem.graph().link_count()))
    return missing;

  std::map<DemandId, std::vector<DemandId>> dropped;
  for (const DemandId bundle : missing_by_bundle.ids()) {
    if (is_dropped(bundle)) dropped[problem.demand_of(bundle)].push_back(bundle);
  }
  Evaluator evaluator(problem, {.single_candidate = true});
  for (const Route& route : routes) evaluator.add(route);
  Evaluator::Router router(evaluator);
  Route scratch;
  std::size_t work = 0;
  for (const auto& [demand, bundles] : dropped) {
    work += problem.graph().link_count();
    if (control.is_late(work)) break;
    const std::size_t kept = routes.size();
    const auto fits = [&](DemandId bundle) {
      return place(evaluator, router, bundle, evaluator.amount(bundle), scratch,
                   [&routes](const Route& route) { routes.push_back(route); }) == 0;
    };
    if (std::ranges::all_of(bundles, fits)) {
      missing[demand] = 0;
    } else {
      for (; routes.size() > kept; routes.pop_back()) evaluator.remove(routes.back());
    }
  }
  return missing;
}

}  // namespace

SolveResult<WavebandSolution> solve(const Problem& problem, const Settings& settings,
                                    const Control& control) {
  auto [routes, unrouted, bound, notes] = solve_one_layer(
      [&problem](const RouterOptions& router_options) {
        return Evaluator(problem, router_options);
      },
      start_routes(problem, settings), std::bind_front(make_lower_bound, std::cref(problem)),
      search_params(problem), settings, control);

  const PerDemand<Amount> missing = keep_whole_demands(problem, routes, control);
  PerLink<Amount> room;
  for (const LinkId link : problem.graph().links())
    room.push_back(problem.terms(link).capacity(problem.fiber_size()));
  for (const Route& route : routes) {
    for_each_link(route,
                  [&](LinkId link) { room[link] -= route.amount * problem.width(route.demand); });
  }
  unrouted =
      control.was_cut_off() ? list_untried(missing) : explain_unrouted(problem, missing, room);
  return {
      {problem.to_band_routes(std::move(routes))}, std::move(unrouted), bound, std::move(notes)};
}

}  // namespace wdmplan::waveband
