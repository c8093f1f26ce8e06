#pragma once

#include "cost/models/lightpath/optical_evaluator.hpp"
#include "cost/models/lightpath/overlay_evaluator.hpp"
#include "heuristics/anneal/bound_runner.hpp"
#include "heuristics/bound/fiber_bound.hpp"
#include "heuristics/route_search/state.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::lightpath {

/// Both layers of a plan.
struct TwoLayerRouting {
  std::vector<Route> virtual_routes;  ///< Over the overlay.
  std::vector<Route> lightpaths;      ///< Over the fibers; a demand is a pair of the overlay.
  PerLink<int> equipment_mixes;       ///< Empty if all are 0.
  Score score;
};

using MakeBound = BoundRunner<FiberBound>::Factory;

/// Enters the upper layer in an empty ledger.
template <OverlayEvaluator Upper>
Upper evaluate(Upper upper, const TwoLayerRouting& layers) {
  for (const Route& virtual_route : layers.virtual_routes) upper.add(virtual_route);
  for (const LinkId pair : layers.equipment_mixes.ids())
    upper.set_equipment_mix(pair, layers.equipment_mixes[pair]);
  return upper;
}

/// Takes off so many of a pair's lightpaths, if that is positive. Those on the given link go first.
inline void drop_lightpaths(RouteSearchState<OpticalEvaluator>& state, LinkId pair, Amount count,
                            Random& random, std::optional<LinkId> link = std::nullopt) {
  const auto& flow_table = state.flow_table();
  while (count > 0) {
    std::pair<double, FlowId> best{-1, {}};
    for (const FlowId flow : flow_table.flows_of(OpticalProblem::demand_of(pair))) {
      double urge = flow_table[flow].amount > 0 ? random.uniform() : -2;
      for_each_link(flow_table[flow], [&](LinkId one) { urge += one == link ? 1 : 0; });
      best = std::max(best, {urge, flow});
    }
    const Amount dropped = std::min(count, flow_table[best.second].amount);
    state.shift(best.second, -dropped);
    count -= dropped;
  }
}

}  // namespace wdmplan::lightpath
