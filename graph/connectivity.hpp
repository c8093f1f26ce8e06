#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace wdmplan {

/// Where a single failure splits the network.
struct Connectivity {
  std::size_t piece_count = 0;    ///< Connected components.
  PerNode<std::size_t> piece;     ///< The component of each node.
  std::vector<LinkId> bridges;    ///< By rising id. A link with a parallel twin is no bridge.
  std::vector<NodeId> cut_nodes;  ///< By rising id.
  /// The biconnected block of each link. Two links lie on a common cycle exactly when they share
  /// one.
  PerLink<std::size_t> block;
};

Connectivity analyse_connectivity(const Graph& graph);

}  // namespace wdmplan
