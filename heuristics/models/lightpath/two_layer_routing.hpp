#pragma once

#include "cost/models/lightpath/optical_evaluator.hpp"
#include "cost/models/lightpath/overlay_evaluator.hpp"
#include "heuristics/anneal/bound_runner.hpp"
#include "heuristics/bound/fiber_bound.hpp"
#include "heuristics/control.hpp"
#include "heuristics/models/lightpath/initial_routes.hpp"
#include "heuristics/route_search/state.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::lightpath {

/// A plan with two layers: traffic is routed over lightpaths, and lightpaths over fibers. The
/// overlay is the graph whose links are the pairs of nodes that a lightpath can join.
struct TwoLayerRouting {
  std::vector<Route> virtual_routes;  ///< The traffic, over the overlay.
  std::vector<Route> lightpaths;      ///< Over the fibers; a demand is a pair of the overlay.
  PerLink<int> equipment_mixes;       ///< Empty if all are 0.
  Score score;
};

using MakeBound = BoundRunner<FiberBound>::Factory;

/// Returns an empty evaluator of the traffic layer, with the plan's traffic added.
template <OverlayEvaluator Upper>
Upper evaluate(Upper upper, const TwoLayerRouting& layers) {
  for (const Route& virtual_route : layers.virtual_routes) upper.add(virtual_route);
  for (const LinkId pair : layers.equipment_mixes.ids())
    upper.set_equipment_mix(pair, layers.equipment_mixes[pair]);
  return upper;
}

/// Removes `count` of a pair's lightpaths at random, if that is positive. Those that use the given
/// fiber link go first.
void drop_lightpaths(RouteSearchState<OpticalEvaluator>& state, LinkId pair, Amount count,
                     Random& random, std::optional<LinkId> link = std::nullopt);

/// Returns the number of lightpaths that each pair needs for the evaluator's traffic.
template <OverlayEvaluator Upper>
PerDemand<Amount> wanted_lightpaths(const Upper& upper) {
  PerDemand<Amount> wanted;
  for (const LinkId pair : upper.graph().links()) wanted.push_back(upper.lightpaths(pair));
  return wanted;
}

/// Routes the wanted number of lightpaths for each pair, with the constructive heuristic that the
/// settings name, or as the search's first plan. See `construct` for `k` and `notes`.
std::vector<Route> route_lightpaths(const OpticalProblem& problem,
                                    const InitialLightpathRoutes& initial_routes,
                                    const PerDemand<Amount>& wanted, std::size_t k,
                                    const Settings& settings, const Control& control,
                                    std::vector<std::string>& notes);

}  // namespace wdmplan::lightpath
