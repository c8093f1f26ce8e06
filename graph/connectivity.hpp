#pragma once

#include <vector>

#include "graph/graph.hpp"

namespace wdmplan {

/// The components of the network, and the links and nodes whose failure would disconnect one.
struct Connectivity {
  std::size_t piece_count = 0;    ///< Connected components.
  PerNode<std::size_t> piece;     ///< The component of each node.
  std::vector<LinkId> bridges;    ///< Sorted by id. A link with a parallel link is no bridge.
  std::vector<NodeId> cut_nodes;  ///< Articulation points, sorted by id.
  /// The biconnected component of each link. Two links lie on a common cycle exactly when they are
  /// in the same one.
  PerLink<std::size_t> block;
};

Connectivity analyse_connectivity(const Graph& graph);

}  // namespace wdmplan
