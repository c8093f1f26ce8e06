#include "graph/suurballe.hpp"

#include <algorithm>

namespace wdmplan {

Suurballe::Suurballe(const Graph& graph)
    : graph_(&graph),
      shortest_(graph),
      residual_(2 * graph.node_count()),
      flow_tail_(graph.link_count()),
      entry_(graph.node_count()) {}

Weight Suurballe::find(NodeId from, NodeId to, const Weights& weights, bool node_disjoint,
                       Path& first, Path& second, const Guide& guide) {
  const Guide half = guide.below((guide.limit + 1) / 2);
  if (shortest_.find(from, to, weights, first, half) == kClosed) return kClosed;
  NodeId node = from;
  for (const LinkId link : first) {
    push_flow(link, node);
    node = graph_->opposite(link, node);
    entry_[node] = link;
  }

  const bool found = search_residual(from, to, weights, node_disjoint, guide);
  for (const LinkId link : first) {
    entry_[graph_->opposite(link, *flow_tail_[link])].reset();
    if (!found) flow_tail_[link].reset();
  }
  if (!found) return kClosed;

  for (Vertex at = vertex(to); at != vertex(from); at = residual_[at].parent) {
    push_flow(residual_[at].link, node_of(residual_[at].parent));
  }
  take_path(from, to, first);
  take_path(from, to, second);
  const Weight first_weight = weight_of(first, weights);
  const Weight second_weight = weight_of(second, weights);
  if (second_weight < first_weight) first.swap(second);
  return first_weight + second_weight;
}

/// Searches the residual graph of the first path for an augmenting path, by Dijkstra's algorithm on
/// reduced weights. Returns whether there is one that keeps the pair below the guide's limit.
bool Suurballe::search_residual(NodeId from, NodeId to, const Weights& weights, bool node_disjoint,
                                const Guide& guide) {
  // The first search stopped at `to`; capping its distances there keeps them valid potentials.
  const Weight radius = shortest_.known_distance(to);
  const auto potential = [&](NodeId node) {
    return std::min(shortest_.known_distance(node), radius - guide.estimate(node, to));
  };
  // The pair weighs twice the radius plus the reduced weight of the second path.
  const Weight limit = guide.limit - 2 * radius;

  residual_.restart(vertex(from));
  while (const std::optional<Vertex> at = residual_.settle_next()) {
    const NodeId tail = node_of(*at);
    if (tail == to) return true;
    const Label label = residual_[*at].label;
    const auto relax = [&](Vertex head, Weight reduced, LinkId link) {
      const Label next{label.weight + reduced, label.arcs + 1};
      if (next.weight < limit) residual_.relax(head, next, next, *at, link);
    };

    if (const auto back = entry_[tail]) relax(vertex(graph_->opposite(*back, tail)), 0, *back);
    if (*at != vertex(tail)) continue;
    for (const Arc arc : graph_->arcs(tail)) {
      if (flow_tail_[arc.link] || weights[arc.link] >= kClosed) continue;
      const bool must_turn_back = node_disjoint && entry_[arc.head] && arc.head != to;
      relax(vertex(arc.head, must_turn_back),
            weights[arc.link] + potential(tail) - potential(arc.head), arc.link);
    }
  }
  return false;
}

void Suurballe::push_flow(LinkId link, NodeId tail) {
  if (flow_tail_[link]) {
    flow_tail_[link].reset();  // Opposite flows cancel.
  } else {
    flow_tail_[link] = tail;
  }
}

/// Removes one path from the flow, and writes it to `path`.
void Suurballe::take_path(NodeId from, NodeId to, Path& path) {
  // A cheapest flow has no cycle, so any walk along it is a path.
  path.clear();
  for (NodeId node = from; node != to;) {
    const Arc arc = *std::ranges::find_if(graph_->arcs(node),
                                          [&](Arc out) { return flow_tail_[out.link] == node; });
    flow_tail_[arc.link].reset();
    path.push_back(arc.link);
    node = arc.head;
  }
}

}  // namespace wdmplan
