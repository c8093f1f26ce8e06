#pragma once

#include "cost/path_router.hpp"
#include "heuristics/construct/constructive.hpp"
#include "heuristics/construct/greedy.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/route_search/route_neighbourhood.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

/// Returns the search's starting routes: the given ones as far as they fit, and Greedy's routes for
/// the remaining traffic. Demands with the most pinned paths go first, as they have the least
/// choice.
template <StepwiseEvaluator E>
std::vector<Route> first_routes(E evaluator, std::span<const Route> given) {
  std::vector<Route> routes;
  typename E::PathEvaluator path_evaluator(evaluator);
  PerDemand<Amount> routed(evaluator.demand_count());
  for (Route route : given) {
    const Connection connection{route.path, route.backup};
    if (std::isinf(
            cost_of_connection(evaluator, path_evaluator, route.demand, route.amount, connection)))
      continue;
    path_evaluator.complete(evaluator, route);
    evaluator.add(route);
    routed[route.demand] += route.amount;
    routes.push_back(std::move(route));
  }
  typename E::Router router(evaluator);
  Route scratch;
  for (const int pins : {2, 1, 0}) {
    for (const DemandId id : demands_with_pins(evaluator, pins)) {
      place(evaluator, router, id, evaluator.amount(id) - routed[id], scratch,
            [&routes](const Route& route) { routes.push_back(route); });
    }
  }
  return routes;
}

/// Runs the chosen algorithm, a constructive heuristic or the route search, on a model whose only
/// decisions are its routes. `make_evaluator` turns `RouterOptions` into an empty cost evaluator.
/// The caller explains what is unrouted.
template <class MakeEvaluator, class MakeBound>
SolveResult<std::vector<Route>> solve_one_layer(const MakeEvaluator& make_evaluator,
                                                std::span<const Route> start,
                                                const MakeBound& make_bound, const Params& params,
                                                const Settings& settings, const Control& control) {
  SolveResult<std::vector<Route>> result;
  const auto empty = make_evaluator(RouterOptions{.single_candidate = true});
  if (is_constructive(settings.algorithm)) {
    const std::size_t k = default_k(empty.graph().node_count(), empty.problem().protection());
    result.solution = construct(make_evaluator, k, settings, control, result.notes).routes;
    return result;
  }
  RouteNeighbourhood<std::remove_const_t<decltype(empty)>> neighbourhood(
      empty, first_routes(empty, start));
  neighbourhood.commit();
  auto annealed =
      anneal(std::move(neighbourhood), params, !start.empty(), make_bound, settings, control);
  result.solution = std::move(annealed.best.routes);
  result.lower_bound = annealed.lower_bound;
  return result;
}

}  // namespace wdmplan
