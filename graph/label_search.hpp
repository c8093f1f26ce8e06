#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/distance_tables.hpp"

namespace wdmplan {

/// Finds the cheapest path that visits some nodes in order, within limits on its length and hops.
/// This is the elementary shortest path problem with resource constraints, which is NP-hard.
///
/// It is A* on labels. A label is a partial path, and is dropped if another at the same node, on
/// the same leg, is no worse in any respect. Shortest-path trees from the stops bound what is left
/// of the weight, the length and the hops. Legs could cross each other, so a node that the best
/// walk repeats becomes critical, labels then record whether they have passed it, and the search
/// runs again (decremental state-space relaxation; Righini and Salani, 2008).
class LabelSearch {
 public:
  struct Query {
    std::span<const NodeId> stops;  ///< The two ends, and the nodes between them. All differ.
    std::optional<Weight> max_length;
    std::optional<std::int64_t> max_hops;
    Weight limit = kClosed;  ///< Only a path that weighs less is wanted.
    std::size_t most_labels = 0;
  };
  struct Result {
    Weight weight = kClosed;  ///< `kClosed` if no path was found.
    bool is_exact = true;     ///< False if the search gave up.
    std::size_t labels = 0;
  };

  explicit LabelSearch(const Graph& graph);

  /// Writes to `path` only if it finds one.
  Result find(const Query& query, const Weights& weights, Path& path);

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;

  /// What a path has used of the limited resources, or needs of them at least. One without a limit
  /// stays at 0.
  struct Usage {
    Weight weight = 0;
    Weight length = 0;
    Weight hops = 0;
  };
  struct Label {
    Usage used;
    std::uint64_t passed = 0;  ///< A bit for each critical node.
    NodeId node;
    std::uint32_t leg = 0;  ///< Leg i leads from stop i to stop i + 1.
    std::uint32_t parent = kNone;
    LinkId link;                         ///< From the parent.
    std::uint32_t next_settled = kNone;  ///< At the same node and leg.
  };
  struct Entry {
    Weight priority;
    Weight weight_left;  ///< Breaks ties in favour of the label nearest to the end.
    std::uint32_t label;
    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  bool bound_legs();
  [[nodiscard]] Usage least_to_stop(NodeId node, std::size_t leg) const;
  std::optional<std::uint32_t> cheapest_walk(std::size_t most_labels);
  void extend(std::uint32_t parent, Arc arc);
  [[nodiscard]] bool is_dominated(const Label& label) const;
  [[nodiscard]] std::size_t state_of(const Label& label) const {
    return label.leg * graph_->node_count() + label.node.index();
  }
  std::span<const NodeId> repeated_nodes(std::uint32_t goal);
  void trace(std::uint32_t goal, Path& path) const;

  const Graph* graph_;
  DistanceTables lengths_;
  DistanceTables hops_;
  std::vector<PathFinder> trees_;  ///< For each leg, from its last stop.

  Query query_;
  const Weights* weights_ = nullptr;
  std::vector<Usage> after_leg_;  ///< The least usage of the legs that follow each one.
  std::vector<NodeId> critical_;
  PerNode<std::uint64_t> bit_of_;  ///< 0 unless the node is critical.
  std::vector<Label> labels_;
  std::vector<Entry> queue_;
  std::vector<std::uint32_t> first_settled_;  ///< By `state_of`.
  std::vector<NodeId> walk_;
};

}  // namespace wdmplan
