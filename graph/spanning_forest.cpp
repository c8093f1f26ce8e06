#include "graph/spanning_forest.hpp"

#include <queue>
#include <tuple>

namespace wdmplan {

SpanningForest::SpanningForest(const Graph& graph, const Weights& weights)
    : parent_(graph.node_count()), depth_(graph.node_count()) {
  // Prim's algorithm. Ties in weight go to the link nearest the root, which keeps paths short.
  using Candidate = std::tuple<Weight, std::size_t, NodeId, LinkId>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue;
  for (const NodeId root : graph.nodes()) {
    for (queue.emplace(0, 1, root, LinkId()); !queue.empty();) {
      const auto [weight, depth, node, link] = queue.top();
      queue.pop();
      if (depth_[node] > 0) continue;
      depth_[node] = depth;
      if (node != root) parent_[node] = {graph.opposite(link, node), link};
      for (const Arc arc : graph.arcs(node))
        queue.emplace(weights[arc.link], depth + 1, arc.head, arc.link);
    }
  }
}

Path SpanningForest::path(NodeId from, NodeId to) const {
  Path rising;
  Path falling;
  while (from != to) {
    const bool rises = depth_[from] >= depth_[to];
    NodeId& node = rises ? from : to;
    (rises ? rising : falling).push_back(parent_[node].link);
    node = parent_[node].head;
  }
  rising.insert(rising.end(), falling.rbegin(), falling.rend());
  return rising;
}

}  // namespace wdmplan
