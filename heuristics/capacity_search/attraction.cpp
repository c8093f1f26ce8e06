#include "heuristics/capacity_search/attraction.hpp"

namespace wdmplan::step_cost {

void Attraction::pull(Workbench& bench, LinkId link) {
  if (bench.excess(link) >= 0) return;
  find_candidates(bench, link);
  constexpr int kMostFailures = 10;
  int failures_left = kMostFailures;
  for (const Candidate& candidate : candidates_) {
    const bool has_moved = bench.find_shortcut(candidate.strand, candidate.near,
                                               -bench.tariff().toll() / 2, bench.draw_scope()) &&
                           bench.transfer_within_limits(candidate.strand, bench.found());
    if (has_moved ? bench.excess(link) >= 0 : --failures_left == 0) return;
  }
}

void Attraction::Ball::grow(const Workbench& bench, NodeId centre, LinkId link) {
  constexpr std::size_t kSize = 20;
  for (const NodeId node : nodes) hops[node] = kFar;
  nodes.assign(1, centre);
  hops[centre] = 0;
  for (std::size_t i = 0; i < nodes.size() && nodes.size() < kSize; ++i) {
    for (const Arc arc : bench.graph().arcs(nodes[i])) {
      if (arc.link == link || hops[arc.head] != kFar || bench.excess(arc.link) >= 0) continue;
      hops[arc.head] = hops[nodes[i]] + 1;
      nodes.push_back(arc.head);
    }
  }
}

void Attraction::find_candidates(Workbench& bench, LinkId link) {
  constexpr std::size_t kNodesPerEnd = 5;
  constexpr std::size_t kStrandsPerLink = 100;
  const Graph& graph = bench.graph();
  balls_[0].grow(bench, graph.from(link), link);
  balls_[1].grow(bench, graph.to(link), link);
  candidates_.clear();
  seen_.resize(bench.layout().strand_limit());
  ++stamp_;

  for (const Ball& ball : balls_) {
    for (const NodeId node :
         std::span(ball.nodes).first(std::min(kNodesPerEnd, ball.nodes.size()))) {
      for (const Arc arc : graph.arcs(node)) {
        auto users = bench.layout().users(arc.link);
        if (arc.link == link) continue;
        if (users.size() > kStrandsPerLink) {
          users = users.subspan(bench.random().below(users.size() - kStrandsPerLink + 1),
                                kStrandsPerLink);
        }
        for (const Layout::User user : users) consider(bench, user.strand, arc.link, link);
      }
    }
  }
  std::ranges::sort(candidates_, std::greater());
}

void Attraction::consider(Workbench& bench, StrandId strand, LinkId near, LinkId link) {
  if (std::exchange(seen_[strand], stamp_) == stamp_) return;
  const Route& route = bench.layout()[strand];
  const NodeId from = bench.problem().demands()[route.demand].from;
  const int working = gain(bench.graph(), from, route.path, link);
  const int backup = gain(bench.graph(), from, route.backup, link);
  if (std::min(working, backup) < 0 || std::max(working, backup) == 0) return;
  constexpr std::int64_t kTies = 1024;
  const auto tie = static_cast<std::int64_t>(bench.random().below(kTies));
  candidates_.push_back({std::max(working, backup) * kTies + tie, strand, near});
}

/// The most hops that a path saves by leaving itself for the link; negative if it is on the link.
int Attraction::gain(const Graph& graph, NodeId from, const Path& path, LinkId link) const {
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
