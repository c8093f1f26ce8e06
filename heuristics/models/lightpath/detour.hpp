#pragma once

#include "heuristics/route_search/state.hpp"

namespace wdmplan::lightpath {

/// Takes some of the traffic that rides the lightpaths between a pair of nodes, and sends it
/// through a random third node instead, whatever that costs. Returns whether any traffic moved.
///
/// Greedy reinsertion never opens two lightpaths for a small remainder. Yet that can pay, where the
/// two fit router ports that are already bought.
template <StepwiseEvaluator Upper>
bool force_detour(RouteSearchState<Upper>& state, LinkId pair, Random& random) {
  const Upper& evaluator = state.evaluator();
  const Graph& overlay = evaluator.graph();
  if (state.flow_table().users(pair).empty()) return false;
  const FlowId flow = random.pick(state.flow_table().users(pair)).flow;
  Route route = state.flow_table()[flow];
  if (evaluator.request(route.demand).pin_count() > 0) return false;

  const LinkId first = random.pick(overlay.arcs(overlay.from(pair))).link;
  const NodeId third = overlay.opposite(first, overlay.from(pair));
  const auto reaches_third = [&](LinkId one) {
    return overlay.from(one) == third || overlay.to(one) == third;
  };
  const auto last_arcs = overlay.arcs(overlay.to(pair));
  const auto last = std::ranges::find_if(last_arcs, [&](const Arc arc) {
    return reaches_third(arc.link) &&
           !std::isinf(evaluator.marginal_cost(arc.link, route.demand, 1).price);
  });
  if (last == last_arcs.end() || std::ranges::any_of(route.path, reaches_third)) return false;

  NodeId node = evaluator.request(route.demand).from;
  auto hop = route.path.begin();
  for (; *hop != pair; ++hop) node = overlay.opposite(*hop, node);
  const bool is_forward = node == overlay.from(pair);
  *hop = is_forward ? last->link : first;
  route.path.insert(hop, is_forward ? first : last->link);

  // Move just enough to save a lightpath, or else a random share that tends to be small.
  const double share = random.coin() ? random.uniform() * random.uniform() : -1;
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
