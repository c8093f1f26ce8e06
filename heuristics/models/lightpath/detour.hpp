#pragma once

#include "heuristics/route_search/state.hpp"

namespace wdmplan::lightpath {

/// Sends some of a pair's traffic through a third node, whatever that costs. Rerouting by price
/// never opens two lightpaths for a small remainder, though they may fit ports that are paid for.
/// Returns whether any traffic moved.
template <StepwiseEvaluator Upper>
bool force_detour(RouteSearchState<Upper>& state, LinkId pair, Random& random) {
  const Upper& evaluator = state.evaluator();
  const Graph& overlay = evaluator.graph();
  if (state.flow_table().users(pair).empty()) return false;
  const FlowId flow = random.pick(state.flow_table().users(pair)).flow;
  Route route = state.flow_table()[flow];
  if (evaluator.pin_count(route.demand) > 0) return false;

  const LinkId first = random.pick(overlay.arcs(overlay.from(pair))).link;
  const NodeId third = overlay.opposite(first, overlay.from(pair));
  const auto reaches_third = [&](LinkId one) {
    return overlay.from(one) == third || overlay.to(one) == third;
  };
  const auto last_arcs = overlay.arcs(overlay.to(pair));
  const auto last =
      std::ranges::find_if(last_arcs, [&](const auto& arc) { return reaches_third(arc.link); });
  if (last == last_arcs.end() || std::ranges::any_of(route.path, reaches_third)) return false;

  NodeId node = evaluator.request(route.demand).from;
  auto hop = route.path.begin();
  for (; *hop != pair; ++hop) node = overlay.opposite(*hop, node);
  const bool is_forward = node == overlay.from(pair);
  *hop = is_forward ? last->link : first;
  route.path.insert(hop, is_forward ? first : last->link);

  const double share = random.chance(0.5) ? random.uniform() * random.uniform() : -1;
  route.amount = share < 0 ? std::min(route.amount, evaluator.surplus(pair, route.demand))
                           : 1 + static_cast<Amount>(share * static_cast<double>(route.amount));
  for (const LinkId leg : {first, last->link}) {
    if (std::isinf(evaluator.marginal_cost(leg, route.demand, route.amount).price)) return false;
  }
  state.shift(flow, -route.amount);
  state.add(route);
  return true;
}

}  // namespace wdmplan::lightpath
