#pragma once

#include <map>
#include <vector>

#include "graph/closures.hpp"
#include "graph/shortest_path.hpp"

namespace wdmplan {

/// Yen's algorithm: lists the loopless paths between two nodes, one at a time, shortest first.
class PathEnumerator {
 public:
  explicit PathEnumerator(const Graph& graph) : graph_(&graph), finder_(graph) {}

  void start(NodeId from, NodeId to, const Weights& weights);
  /// Returns the next path, or null when there are no more. It stays valid until the next call. The
  /// first path is the one that `PathFinder` finds.
  const Path* next();

 private:
  /// Queues the shortest deviation from the last path at each of its nodes, starting at the spur
  /// node where that path left its own parent (Lawler's refinement).
  void branch();

  const Graph* graph_;
  PathFinder finder_;
  NodeId from_;
  NodeId to_;
  Weights weights_;
  Closures::Log log_;
  std::vector<Path> found_;
  std::size_t last_spur_ = 0;
  /// Candidates by weight, each with the position at which it leaves its parent.
  std::map<std::pair<Weight, Path>, std::size_t> candidates_;
};

}  // namespace wdmplan
