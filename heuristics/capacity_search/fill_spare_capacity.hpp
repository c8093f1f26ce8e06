#pragma once

#include "heuristics/capacity_search/state.hpp"

namespace wdmplan::step_cost {

/// Fills a link's spare room with the wavelengths that it shortens most.
///
/// It looks only at the strands near the link, and searches only for those that a count of hops
/// around the link's ends shows to gain.
class FillSpareCapacity {
 public:
  explicit FillSpareCapacity(const Graph& graph) : balls_{Ball(graph), Ball(graph)} {}

  void fill(CapacitySearchState& state, LinkId link);

 private:
  /// The nodes that one end of the link reaches first, over other links with room.
  struct Ball {
    static constexpr int kFar = 1 << 20;
    explicit Ball(const Graph& graph) : hops(graph.node_count(), kFar) {}
    void grow(const CapacitySearchState& state, NodeId centre, LinkId link);

    PerNode<int> hops;
    std::vector<NodeId> nodes;  ///< Nearest first.
  };

  struct Candidate {
    std::int64_t rank;  ///< The hops that it gains, and then a random tie-break.
    FlowId flow;
    LinkId near;  ///< One of its links near the one to fill.
    friend auto operator<=>(const Candidate&, const Candidate&) = default;
  };

  void find_candidates(CapacitySearchState& state, LinkId link);
  void consider(CapacitySearchState& state, FlowId flow, LinkId near, LinkId link);
  [[nodiscard]] int gain(const Graph& graph, NodeId from, const Path& path, LinkId link) const;

  std::array<Ball, 2> balls_;
  std::vector<Candidate> candidates_;
  IdVector<FlowId, std::uint64_t> seen_;
  std::uint64_t stamp_ = 0;
};

}  // namespace wdmplan::step_cost
