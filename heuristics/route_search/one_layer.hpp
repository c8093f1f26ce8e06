#pragma once

#include "cost/path_router.hpp"
#include "heuristics/construct/constructive.hpp"
#include "heuristics/route_search/first_routes.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/route_search/route_neighbourhood.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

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
      empty, FirstRoutes(empty, control).build(start));
  neighbourhood.commit();
  auto annealed =
      anneal(std::move(neighbourhood), params, !start.empty(), make_bound, settings, control);
  result.solution = std::move(annealed.best.routes);
  result.lower_bound = annealed.lower_bound;
  return result;
}

}  // namespace wdmplan
