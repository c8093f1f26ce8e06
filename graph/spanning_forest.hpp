#pragma once

#include "graph/graph.hpp"
#include "graph/weight.hpp"

namespace wdmplan {

/// A minimum spanning forest. It gives some path between any two joined nodes without a search, and
/// that path's heaviest link is as light as can be.
class SpanningForest {
 public:
  SpanningForest(const Graph& graph, const Weights& weights);

  /// The nodes must lie in one piece of the network.
  [[nodiscard]] Path path(NodeId from, NodeId to) const;

 private:
  PerNode<Arc> up_;
  PerNode<std::size_t> depth_;  ///< 1 at a root.
};

}  // namespace wdmplan
