// Implements the greedy step that reroutes nearby flows over a link with spare capacity. A flow is
// the part of one demand that takes one route. A link's excess is its load minus the capacity
// bought on it, and so is negative where there is room. The hop penalty is the search's charge for
// one wavelength on one link.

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

/// Searches breadth first from `centre`, over links with room other than `link`, until it has
/// reached about `kSize` nodes.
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

/// Lists the flows near the link's ends that it would shorten, largest saving first. Only a sample
/// of the flows on a busy link is examined.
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

/// Adds a flow to the candidates if it does not use `link`, and `link` would shorten one of its
/// paths. `near` is the link on which the flow was found.
void FillSpareCapacity::consider(CapacitySearchState& state, FlowId flow, LinkId near,
                                 LinkId link) {
  if (std::exchange(seen_[flow], stamp_) == stamp_) return;
  const Route& route = state.flow_table()[flow];
  const NodeId from = state.problem().demands()[route.demand].from;
  const int working = hops_saved(state.graph(), from, route.path, link);
  const int backup = hops_saved(state.graph(), from, route.backup, link);
  if (std::min(working, backup) < 0 || std::max(working, backup) == 0) return;
  constexpr std::int64_t kTies = 1024;
  const auto tie = static_cast<std::int64_t>(state.random().below(kTies));
  candidates_.push_back({std::max(working, backup) * kTies + tie, flow, near});
}

/// Returns the most hops that a path saves if a segment of it is replaced by a shortcut over
/// `link`, or -1 if the path already uses the link.
int FillSpareCapacity::hops_saved(const Graph& graph, NodeId from, const Path& path,
                                  LinkId link) const {
  const PerNode<int>& one = balls_[0].hops;
  const PerNode<int>& other = balls_[1].hops;
  // The fewest hops from the path's start to each end of the link, leaving the path at any of the
  // nodes passed so far.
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
