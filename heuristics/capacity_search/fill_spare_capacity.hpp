#pragma once

#include "heuristics/capacity_search/state.hpp"

namespace wdmplan::step_cost {

/// Fills a link's spare capacity with the flows whose routes it shortens most. A flow is the part
/// of one demand that takes one route.
///
/// Path searches are expensive, so it examines only the flows near the link, estimates their
/// savings from hop counts around the link's ends, and searches only for those that would save
/// hops.
class FillSpareCapacity {
 public:
  explicit FillSpareCapacity(const Graph& graph) : balls_{Ball(graph), Ball(graph)} {}

  /// Moves flows to shorter routes, overloading no link, until `link` is full, the candidates run
  /// out, or ten of them have failed.
  void fill(CapacitySearchState& state, LinkId link);

 private:
  /// The nodes nearest to one end of the link, over other links that have spare capacity.
  struct Ball {
    static constexpr int kFar = 1 << 20;
    explicit Ball(const Graph& graph) : hops(graph.node_count(), kFar) {}
    void grow(const CapacitySearchState& state, NodeId centre, LinkId link);

    PerNode<int> hops;          ///< From the centre; `kFar` outside the ball.
    std::vector<NodeId> nodes;  ///< Nearest first.
  };

  struct Candidate {
    std::int64_t rank;  ///< Orders by the hops saved, with ties broken at random.
    FlowId flow;
    LinkId near;  ///< A link of the flow that is near the link to fill.
    friend auto operator<=>(const Candidate&, const Candidate&) = default;
  };

  void find_candidates(CapacitySearchState& state, LinkId link);
  void consider(CapacitySearchState& state, FlowId flow, LinkId near, LinkId link);
  [[nodiscard]] int hops_saved(const Graph& graph, NodeId from, const Path& path,
                               LinkId link) const;

  std::array<Ball, 2> balls_;
  std::vector<Candidate> candidates_;
  IdVector<FlowId, std::uint64_t> seen_;  ///< Equals `stamp_` for the flows already examined.
  std::uint64_t stamp_ = 0;
};

}  // namespace wdmplan::step_cost
