#pragma once

#include "graph/frontier.hpp"
#include "graph/graph.hpp"
#include "graph/hop_bounds.hpp"
#include "graph/landmarks.hpp"
#include "graph/weight.hpp"

namespace wdmplan {

/// Limits the work on a request that is NP-hard, in links that its searches may visit. Within the
/// limit the answer is exact. Beyond it, the answer is the best valid one found, if any.
struct Effort {
  static constexpr std::size_t kMost = 2'000'000;

  std::size_t to_find = kMost;     ///< While no valid answer is known.
  std::size_t to_improve = 3'000;  ///< Once one is.

  /// Tries only the answers that need no branching.
  static constexpr Effort least() { return {0, 0}; }
  /// Suits a step of local search, which can afford to miss.
  static constexpr Effort quick() { return {1'000, 600}; }
  static constexpr Effort moderate() { return {20'000, 3'000}; }
  /// Stops at the first valid answer.
  static constexpr Effort any() { return {kMost, 0}; }
  static constexpr Effort exhaustive() { return {kMost, kMost}; }
  [[nodiscard]] bool stops_at_first_answer() const { return to_improve == 0 && to_find > 0; }
  [[nodiscard]] std::size_t limit(bool has_answer) const {
    return has_answer ? to_improve : to_find;
  }
};

/// Optional hints that speed up a path search: a cutoff, and bounds for A*. With bounds,
/// the choice among equally short paths is unspecified.
struct Guide {
  Weight limit = kClosed;  ///< Only results that weigh less are returned.
  const HopBounds* bounds = nullptr;
  Weight lightest = 0;  ///< A lower bound on the weight of every link.
  Effort effort;
  const Landmarks* landmarks = nullptr;  ///< Replaces the hop bounds.

  /// Returns the A* heuristic: a lower bound on the weight of any path between the nodes.
  [[nodiscard]] Weight estimate(NodeId from, NodeId to) const {
    if (landmarks != nullptr) return landmarks->between(from, to);
    return bounds != nullptr ? lightest * bounds->between(from, to) : 0;
  }
  /// Returns the same hints with another cutoff.
  [[nodiscard]] Guide below(Weight new_limit) const {
    return {new_limit, bounds, lightest, effort, landmarks};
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
