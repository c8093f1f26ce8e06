#pragma once

#include "heuristics/models/lightpath/translation.hpp"
#include "heuristics/models/lightpath/two_layer_routing.hpp"
#include "heuristics/route_search/first_routes.hpp"

// Turns a saved plan into the start of a two-layer search. `upper` is an empty evaluator of the
// traffic layer.
namespace wdmplan::lightpath {

/// Adds the plan's traffic to the evaluator, and gives each pair the cheapest equipment mix whose
/// number of lightpaths is nearest to the plan's. With `keeps_limits`, no mix may overfill a node.
template <OverlayEvaluator Upper>
void choose_mixes(Upper& upper, TwoLayerRouting& layers, bool keeps_limits) {
  for (const Route& virtual_route : layers.virtual_routes) upper.add(virtual_route);
  PerLink<Amount> present(upper.graph().link_count());
  for (const Route& route : layers.lightpaths)
    present[OpticalProblem::pair_of(route.demand)] += route.amount;
  for (const LinkId pair : present.ids()) {
    const auto [least, greatest] = upper.equipment_mixes(pair);
    std::tuple<Amount, Money, int> best{std::numeric_limits<Amount>::max(), {}, 0};
    for (int mix = least; mix <= greatest; ++mix) {
      upper.set_equipment_mix(pair, mix);
      if (keeps_limits && !upper.is_valid()) continue;
      best = std::min(best, {std::abs(upper.lightpaths(pair) - present[pair]), upper.cost(), mix});
    }
    upper.set_equipment_mix(pair, layers.equipment_mixes.emplace_back(std::get<int>(best)));
  }
}

/// Converts a solution that is valid as it is.
template <OverlayEvaluator Upper>
TwoLayerRouting resume(Upper upper, const OpticalProblem& optical, const PerDemand<Demand>& demands,
                       const LightpathSolution& start) {
  TwoLayerRouting layers{overlay_routes_of(optical, demands, start, upper.unit()),
                         lightpaths_of(optical, start)};
  // The whole is within the nodes' limits, though it may not be until the last mix is chosen.
  choose_mixes(upper, layers, false);
  return layers;
}

/// Keeps what fits of a partial solution, and routes the traffic and the lightpaths that it lacks.
template <OverlayEvaluator Upper>
TwoLayerRouting complete(Upper upper, const OpticalProblem& optical,
                         const PerDemand<Demand>& demands, const PartialSolution& start,
                         const InitialLightpathRoutes& initial_routes, const Control& control) {
  TwoLayerRouting layers{
      FirstRoutes(upper, control).build(overlay_routes_of(optical, demands, start, upper.unit())),
      lightpaths_of(optical, start)};
  choose_mixes(upper, layers, true);
  const PerDemand<Amount> wanted = wanted_lightpaths(upper);
  layers.lightpaths =
      FirstRoutes(OpticalEvaluator(optical, &wanted), control, initial_routes.connections)
          .build(layers.lightpaths);
  return layers;
}

}  // namespace wdmplan::lightpath
