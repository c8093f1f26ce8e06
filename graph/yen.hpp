#pragma once

#include <map>
#include <vector>

#include "graph/closures.hpp"
#include "graph/shortest_path.hpp"

namespace wdmplan {

/// Yen's algorithm: the paths between two nodes, one at a time, by rising weight.
class PathEnumerator {
 public:
  explicit PathEnumerator(const Graph& graph) : graph_(&graph), finder_(graph) {}

  void start(NodeId from, NodeId to, const Weights& weights);
  /// The next path, or null when there are no more. The first is `PathFinder`'s.
  /// It stays valid until the next call.
  const Path* next();

 private:
  /// Queues the best path that leaves the last one at each node from its own spur node on.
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
