#include "graph/spanning_forest.hpp"

#include <queue>
#include <tuple>

namespace wdmplan {

SpanningForest::SpanningForest(const Graph& graph, const Weights& weights)
    : up_(graph.node_count()), depth_(graph.node_count()) {
  // Prim's algorithm. Of equal links it takes the one nearest the root, which keeps paths short.
  using Offer = std::tuple<Weight, std::size_t, NodeId, LinkId>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  for (const NodeId root : graph.nodes()) {
    for (offers.emplace(0, 1, root, LinkId()); !offers.empty();) {
      const auto [weight, depth, node, link] = offers.top();
      offers.pop();
      if (depth_[node] > 0) continue;
      depth_[node] = depth;
      if (node != root) up_[node] = {graph.opposite(link, node), link};
      for (const Arc arc : graph.arcs(node))
        offers.emplace(weights[arc.link], depth + 1, arc.head, arc.link);
    }
  }
}

Path SpanningForest::path(NodeId from, NodeId to) const {
  Path rising;
  Path falling;
  while (from != to) {
    const bool rises = depth_[from] >= depth_[to];
    NodeId& node = rises ? from : to;
    (rises ? rising : falling).push_back(up_[node].link);
    node = up_[node].head;
  }
  rising.insert(rising.end(), falling.rbegin(), falling.rend());
  return rising;
}

}  // namespace wdmplan
