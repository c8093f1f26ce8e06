#pragma once

#include "graph/frontier.hpp"
#include "graph/graph.hpp"
#include "graph/hop_bounds.hpp"
#include "graph/landmarks.hpp"
#include "graph/weight.hpp"

namespace wdmplan {

/// Optional hints that speed up a path search: a cutoff, and bounds for A*. With bounds,
/// the choice among equally short paths is unspecified.
struct Guide {
  Weight limit = kClosed;  ///< Only results that weigh less are returned.
  const HopBounds* bounds = nullptr;
  Weight lightest = 0;  ///< A lower bound on the weight of every link.
  /// How many other pairs of paths to try, if even the shortest pair has a path that is out of
  /// reach.
  std::size_t pairs_to_try = 12;
  const Landmarks* landmarks = nullptr;  ///< Replaces the hop bounds.

  /// Returns the A* heuristic: a lower bound on the weight of any path between the nodes.
  [[nodiscard]] Weight estimate(NodeId from, NodeId to) const {
    if (landmarks != nullptr) return landmarks->between(from, to);
    return bounds != nullptr ? lightest * bounds->between(from, to) : 0;
  }
  /// Returns the same hints with another cutoff.
  [[nodiscard]] Guide below(Weight new_limit) const {
    return {new_limit, bounds, lightest, pairs_to_try, landmarks};
  }
};

/// Dijkstra's algorithm, or A* if given bounds. One thread reuses it without allocating.
///
/// Ties: traced back from its end, the path takes at each node the lowest link id that lies on a
/// shortest path. That depends on the distances alone, so other algorithms can reproduce it.
class PathFinder {
 public:
  explicit PathFinder(const Graph& graph) : graph_(&graph), frontier_(graph.node_count()) {}

  /// Finds the shortest path and returns its weight, or `kClosed` if there is none.
  Weight find(NodeId from, NodeId to, const Weights& weights, Path& path, const Guide& guide = {});

  /// Begins a shortest-path tree that `reach` grows on demand.
  void start(NodeId source);
  /// Grows the tree until it holds `target`, and returns the distance from the source, or
  /// `kClosed`. The weights must not change while a tree grows.
  Weight reach(NodeId target, const Weights& weights);
  /// Writes the path from the source to a node that the tree holds.
  void trace(NodeId target, Path& path) const;
  /// Returns the distance to a node if the tree holds it already, and otherwise `kClosed`.
  [[nodiscard]] Weight known_distance(NodeId node) const {
    return frontier_.is_settled(vertex(node)) ? frontier_[vertex(node)].label : kClosed;
  }

 private:
  using Vertex = Frontier<Weight>::Vertex;
  static Vertex vertex(NodeId node) { return static_cast<Vertex>(node.index()); }
  void expand(Vertex tail, NodeId target, const Weights& weights, const Guide& guide);

  const Graph* graph_;
  Frontier<Weight> frontier_;
  NodeId source_;
};

}  // namespace wdmplan
