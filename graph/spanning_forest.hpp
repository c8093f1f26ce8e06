#pragma once

#include "graph/graph.hpp"
#include "graph/weight.hpp"

namespace wdmplan {

/// A minimum spanning forest. It gives a path between any two connected nodes without a search, and
/// that path is a minimax path: its heaviest link is as light as possible.
class SpanningForest {
 public:
  SpanningForest(const Graph& graph, const Weights& weights);

  /// Returns the tree path between two nodes, which must lie in the same component.
  [[nodiscard]] Path path(NodeId from, NodeId to) const;

 private:
  PerNode<Arc> parent_;         ///< The arc to each node's parent.
  PerNode<std::size_t> depth_;  ///< 1 at a root.
};

}  // namespace wdmplan
