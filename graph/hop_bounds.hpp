#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "graph/graph.hpp"

namespace wdmplan {

/// Lower bounds on the number of links between two nodes, to guide A*.
///
/// They are exact while a table of all pairs stays small. Beyond that they come from the triangle
/// inequality over a few far-flung landmarks.
class HopBounds {
 public:
  static constexpr std::size_t kMostNodesForTable = 6000;

  explicit HopBounds(const Graph& graph, std::size_t most_nodes_for_table = kMostNodesForTable);

  /// Returns a lower bound on the hops between two nodes. Calls with the same `to` read the same
  /// table row, and so are fastest.
  [[nodiscard]] int between(NodeId from, NodeId to) const {
    const Hops* row = &hops_[to.index() * columns_];
    if (is_exact_) return row[from.index()];
    const Hops* other = &hops_[from.index() * kLandmarks];
    int bound = 0;
    for (std::size_t i = 0; i < kLandmarks; ++i)
      bound = std::max(bound, std::abs(row[i] - other[i]));
    return bound;
  }

 private:
  using Hops = std::int16_t;
  static constexpr std::size_t kLandmarks = 16;

  bool is_exact_;
  std::size_t columns_;
  std::vector<Hops> hops_;  ///< A row for each node; a column for each node or landmark.
};

/// Returns the depth of a breadth-first forest, which is at least half of the diameter.
std::size_t breadth_in_hops(const Graph& graph);

/// Estimates the mean hop distance between connected nodes from a few sources. Returns 0 if there
/// are no links.
double typical_hops(const Graph& graph);

}  // namespace wdmplan
