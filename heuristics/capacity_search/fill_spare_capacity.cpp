#include "heuristics/capacity_search/fill_spare_capacity.hpp"

namespace wdmplan::step_cost {

void FillSpareCapacity::fill(CapacitySearchState& state, LinkId link) {
  if (state.excess(link) >= 0) return;
  find_candidates(state, link);
  constexpr int kMostFailures = 10;
  int failures_left = kMostFailures;
  for (const Candidate& candidate : candidates_) {
    const bool has_moved =
        state.find_shortcut(candidate.flow, candidate.near, -state.surrogate().hop_penalty() / 2,
                            state.draw_scope()) &&
        state.transfer_within_limits(candidate.flow, state.found());
    if (has_moved ? state.excess(link) >= 0 : --failures_left == 0) return;
  }
}

void FillSpareCapacity::Ball::grow(const CapacitySearchState& state, NodeId centre, LinkId link) {
  constexpr std::size_t kSize = 20;
  for (const NodeId node : nodes) hops[node] = kFar;
  nodes.assign(1, centre);
  hops[centre] = 0;
  for (std::size_t i = 0; i < nodes.size() && nodes.size() < kSize; ++i) {
    for (const Arc arc : state.graph().arcs(nodes[i])) {
      if (arc.link == link || hops[arc.head] != kFar || state.excess(arc.link) >= 0) continue;
      hops[arc.head] = hops[nodes[i]] + 1;
      nodes.push_back(arc.head);
    }
  }
}

void FillSpareCapacity::find_candidates(CapacitySearchState& state, LinkId link) {
  constexpr std::size_t kNodesPerEnd = 5;
  constexpr std::size_t kFlowsPerLink = 100;
  const Graph& graph = state.graph();
  balls_[0].grow(state, graph.from(link), link);
  balls_[1].grow(state, graph.to(link), link);
  candidates_.clear();
  seen_.resize(state.flow_table().flow_id_limit());
  ++stamp_;

  for (const Ball& ball : balls_) {
    for (const NodeId node :
         std::span(ball.nodes).first(std::min(kNodesPerEnd, ball.nodes.size()))) {
      for (const Arc arc : graph.arcs(node)) {
        auto users = state.flow_table().users(arc.link);
        if (arc.link == link) continue;
        if (users.size() > kFlowsPerLink) {
          users =
              users.subspan(state.random().below(users.size() - kFlowsPerLink + 1), kFlowsPerLink);
        }
        for (const FlowTable::User user : users) consider(state, user.flow, arc.link, link);
      }
    }
  }
  std::ranges::sort(candidates_, std::greater());
}

void FillSpareCapacity::consider(CapacitySearchState& state, FlowId flow, LinkId near,
                                 LinkId link) {
  if (std::exchange(seen_[flow], stamp_) == stamp_) return;
  const Route& route = state.flow_table()[flow];
  const NodeId from = state.problem().demands()[route.demand].from;
  const int working = gain(state.graph(), from, route.path, link);
  const int backup = gain(state.graph(), from, route.backup, link);
  if (std::min(working, backup) < 0 || std::max(working, backup) == 0) return;
  constexpr std::int64_t kTies = 1024;
  const auto tie = static_cast<std::int64_t>(state.random().below(kTies));
  candidates_.push_back({std::max(working, backup) * kTies + tie, flow, near});
}

/// The most hops that a path saves by leaving itself for the link; negative if it is on the link.
int FillSpareCapacity::gain(const Graph& graph, NodeId from, const Path& path, LinkId link) const {
  const PerNode<int>& one = balls_[0].hops;
  const PerNode<int>& other = balls_[1].hops;
  // The fewest hops from the start to each end of the link, by way of the nodes passed so far.
  int to_one = one[from];
  int to_other = other[from];
  int best = 0;
  int hops = 0;
  NodeId node = from;
  for (const LinkId step : path) {
    if (step == link) return -1;
    node = graph.opposite(step, node);
    ++hops;
    best = std::max(best, hops - 1 - std::min(to_one + other[node], to_other + one[node]));
    to_one = std::min(to_one, hops + one[node]);
    to_other = std::min(to_other, hops + other[node]);
  }
  return best;
}

}  // namespace wdmplan::step_cost
