#pragma once

#include <optional>

#include "graph/connection.hpp"

namespace wdmplan {

/// Finds the shortest connections of many requests under the same weights. Consecutive requests
/// with the same `root_of` share one shortest-path tree: it holds the plain paths themselves, and
/// guides the search for disjoint pairs straight to their end. Each thread needs its own.
class SharedSearch {
 public:
  explicit SharedSearch(const Graph& graph, PairMethod method = PairMethod::suurballe)
      : graph_(&graph), finder_(graph, method), tree_(graph) {}

  [[nodiscard]] static NodeId root_of(const Request& request) {
    return request.is_protected() ? request.to : request.from;
  }

  /// Works as `ConnectionFinder::cheapest`. A guide with landmarks takes the place of the trees.
  Weight cheapest(const Request& request, Weights& weights, Connection& connection,
                  Guide guide = {});
  /// Must be called when a weight has changed.
  void forget_trees() {
    tree_root_.reset();
    target_.reset();
  }

 private:
  const Graph* graph_;
  ConnectionFinder finder_;
  PathFinder tree_;
  std::optional<NodeId> tree_root_;
  std::optional<NodeId> target_;
  std::optional<Landmarks> to_target_;
};

}  // namespace wdmplan
