#include "graph/constrained_path.hpp"

#include <algorithm>

namespace wdmplan {

Weight ConstrainedPathFinder::complete(const Request& request, Role role, const Path& fixed,
                                       Weights& weights, Path& partner, const Guide& guide) {
  const Weight fixed_weight = weight_of(fixed, weights);
  if (fixed_weight >= guide.limit) return kClosed;
  Closures closures(*graph_, weights, log_);
  closures.close_conflicts(request.from, fixed, request.protection);
  const Guide rest = guide.below(guide.limit - fixed_weight);
  return std::min(fixed_weight + find(request, role, weights, partner, rest), kClosed);
}

Weight ConstrainedPathFinder::find_constrained(const Request& request, Role role, Weights& weights,
                                               Path& path, const Guide& guide) {
  if (!list_stops(request, role)) return kClosed;
  Closures closures(*graph_, weights, log_);
  closures.close_barred(request, role);

  Weight best = kClosed;
  if (stops_.size() == 2) {
    const Weight weight = shortest_.find(request.from, request.to, weights, path, guide);
    if (weight == kClosed || request.allows(*graph_, role, path)) return weight;
  } else {
    for (const bool from_the_end : {false, true}) {
      const Weight weight =
          join_legs(from_the_end, weights, guide.below(std::min(best, guide.limit)));
      if (weight == kClosed || !request.allows(*graph_, role, joined_)) continue;
      best = weight;
      path = joined_;
      if (!guide.effort.stops_at_first_answer()) continue;
      ++inexact_searches_;
      return best;
    }
  }

  // Limits alone seldom need more than a few labels at a node. Their number is capped, because the
  // tests for dominance are quadratic in it.
  constexpr std::size_t kLabelsPerLink = 10;
  constexpr std::size_t kMostLabelsForEffort = 50'000;
  LabelSearch::Query query{
      .stops = stops_,
      .max_hops = request.max_hops(),
      .limit = std::min(best, guide.limit),
      .most_labels = (best < kClosed ? 1 : kLabelsPerLink) * graph_->link_count() +
                     std::min(guide.effort.limit(best < kClosed), kMostLabelsForEffort)};
  if (request.reach != Request::kUnlimitedReach) query.max_length = request.reach;
  if (!labels_) labels_.emplace(*graph_);
  const LabelSearch::Result found = labels_->find(query, weights, path);
  constexpr std::size_t kWorkPerLabel = 4;
  work_ += graph_->link_count() + kWorkPerLabel * found.labels;
  if (!found.is_exact) ++inexact_searches_;
  return std::min(best, found.weight);
}

/// Lists the ends and the nodes to visit between them. Returns false if a stop repeats, which no
/// path allows.
bool ConstrainedPathFinder::list_stops(const Request& request, Role role) {
  stops_.assign(1, request.from);
  const auto add = [this](NodeId stop) {
    if (stop == stops_.back()) return true;
    stops_.push_back(stop);
    return std::ranges::count(stops_, stop) == 1;
  };
  return std::ranges::all_of(request.through(role), add) && add(request.to);
}

/// Joins the stops in turn by shortest paths that keep off each other, and leaves the result in
/// `joined_`. Returns its weight, or `kClosed` if an earlier leg has blocked a later one.
Weight ConstrainedPathFinder::join_legs(bool from_the_end, Weights& weights, const Guide& guide) {
  const auto stop = [&](std::size_t i) { return stops_[from_the_end ? stops_.size() - 1 - i : i]; };
  Closures passed(*graph_, weights, log_);
  joined_.clear();
  Weight sum = 0;
  for (std::size_t i = 0; i + 1 < stops_.size(); ++i) {
    {
      Closures ahead(*graph_, weights, log_);
      for (std::size_t later = i + 2; later < stops_.size(); ++later) ahead.close(stop(later));
      sum += shortest_.find(stop(i), stop(i + 1), weights, leg_, guide.below(guide.limit - sum));
    }
    work_ += graph_->link_count();
    if (sum >= kClosed) return kClosed;
    NodeId node = stop(i);
    for (const LinkId link : leg_) passed.close(std::exchange(node, graph_->opposite(link, node)));
    joined_.insert(joined_.end(), leg_.begin(), leg_.end());
  }
  if (from_the_end) std::ranges::reverse(joined_);
  return sum;
}

}  // namespace wdmplan
