#pragma once

#include <compare>
#include <vector>

#include "graph/shortest_path.hpp"

namespace wdmplan {

/// Suurballe's algorithm: the cheapest two link-disjoint or node-disjoint paths.
///
/// Ties: the first search breaks them as `PathFinder` does. The second takes the shortest path in
/// the residual graph that has the fewest arcs, and breaks the remaining ties as `PathFinder` does.
class Suurballe {
 public:
  explicit Suurballe(const Graph& graph);

  /// Returns the weight of the pair, or `kClosed` if there is none. `first` weighs no more than
  /// `second`.
  Weight find(NodeId from, NodeId to, const Weights& weights, bool node_disjoint, Path& first,
              Path& second, const Guide& guide = {});

 private:
  /// The residual graph has cycles of weight zero; counting arcs keeps the search out of them.
  struct Label {
    Weight weight = 0;
    std::uint32_t arcs = 0;
    friend auto operator<=>(const Label&, const Label&) = default;
  };
  using Vertex = Frontier<Label>::Vertex;

  /// Returns a node's vertex in the residual graph. For node-disjoint paths, each inner node of the
  /// first path is split in two: a search that enters it by an unused link arrives at the
  /// `must_turn_back` vertex, from which it can only follow the first path backwards.
  static Vertex vertex(NodeId node, bool must_turn_back = false) {
    return static_cast<Vertex>(2 * node.index() + (must_turn_back ? 1 : 0));
  }
  static NodeId node_of(Vertex vertex) { return NodeId(vertex / 2); }

  bool search_residual(NodeId from, NodeId to, const Weights& weights, bool node_disjoint,
                       const Guide& guide);
  void push_flow(LinkId link, NodeId tail);
  void take_path(NodeId from, NodeId to, Path& path);

  const Graph* graph_;
  PathFinder shortest_;
  Frontier<Label> residual_;
  PerLink<std::optional<NodeId>> flow_tail_;  ///< Where the flow enters each link that has any.
  PerNode<std::optional<LinkId>> entry_;      ///< The first path's link into each of its nodes.
};

}  // namespace wdmplan
