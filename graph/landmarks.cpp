#include "graph/landmarks.hpp"

#include "graph/shortest_path.hpp"

namespace wdmplan {

Landmarks::Landmarks(const Graph& graph, const Weights& weights, NodeId first, std::size_t count)
    : count_(count), distances_(graph.node_count() * count) {
  PathFinder tree(graph);
  PerNode<Weight> nearest(graph.node_count(), kClosed);
  NodeId landmark = first;
  for (std::size_t i = 0; i < count; ++i) {
    tree.start(landmark);
    for (const NodeId node : graph.nodes()) {
      const Weight distance = tree.reach(node, weights);
      if (distance < kClosed) distances_[node.index() * count + i] = distance;
      nearest[node] = std::min(nearest[node], distances_[node.index() * count + i]);
    }
    landmark = NodeId(std::ranges::max_element(nearest) - nearest.begin());
  }
}

}  // namespace wdmplan
