#include "graph/pair_search.hpp"

#include <algorithm>

namespace wdmplan {

Weight PairSearch::find(const Request& request, const Weights& weights, Path& working, Path& backup,
                        const Guide& guide) {
  lower_bound_ = suurballe_.find(request.from, request.to, weights,
                                 request.protection == Protection::node, working, backup, guide);
  if (lower_bound_ == kClosed ||
      (!request.is_constrained() && request.protection != Protection::srlg))
    return lower_bound_;
  request_ = request;
  if (assign_roles(working, backup)) return lower_bound_;

  guide_ = guide;
  callers_limit_ = guide.limit;
  first_work_ = finder_.work();
  weights_ = weights;
  if (!request.is_constrained()) {
    // Risk groups alone leave few conflicts, so their search can nearly always be finished.
    constexpr std::size_t kSearchesForRiskGroups = 4000;
    const std::size_t effort = kSearchesForRiskGroups * graph_->link_count();
    guide_.effort = {effort, effort};
  }
  for (const Path* path : {&working, &backup}) {
    complete(*path, Role::working);
    if (request.has_distinct_roles()) complete(*path, Role::backup);
  }
  if (has_pair() || try_shortest_pairs()) search_tree();
  if (!has_pair()) return kClosed;
  if (can_stop_early()) ++inexact_searches_;

  working = best_[0];
  backup = best_[1];
  if (weight_of(backup, weights) < weight_of(working, weights) &&
      request.allows_swap(*graph_, backup))
    working.swap(backup);
  return guide_.limit;
}

std::optional<Resource> PairSearch::conflict(const Path& one, const Path& other,
                                             Which which) const {
  return find_conflict(*graph_, {request_.from, request_.to, one},
                       {request_.from, request_.to, other}, request_.protection, which);
}

/// Returns whether a pair from Suurballe's algorithm is valid, if need be after swapping its paths.
bool PairSearch::assign_roles(Path& working, Path& backup) const {
  if (request_.protection == Protection::srlg && conflict(working, backup)) return false;
  if (!request_.allows(*graph_, Role::working, working)) working.swap(backup);
  return request_.allows(*graph_, Role::working, working) &&
         request_.allows(*graph_, Role::backup, backup);
}

void PairSearch::keep_if_best(const Path& working, const Path& backup, Weight weight) {
  if (weight >= guide_.limit) return;
  guide_.limit = weight;
  best_[0] = working;
  best_[1] = backup;
}

/// Pairs a path that can take a role with its cheapest partner, and keeps the best pair so far.
void PairSearch::complete(const Path& path, Role role) {
  if (guide_.limit == lower_bound_ || can_stop_early() || !request_.allows(*graph_, role, path))
    return;
  // The tree holds every pair, so a partner that is hard to find can be left to it.
  Guide quick = guide_;
  quick.effort = Effort::least();
  Path& partner = scratch_[0];
  if (role == Role::working) {
    keep_if_best(path, partner,
                 finder_.complete(request_, Role::backup, path, weights_, partner, quick));
  } else {
    keep_if_best(partner, path,
                 finder_.complete(request_, Role::working, path, weights_, partner, quick));
  }
}

/// Tries the pairs with the least length and the fewest hops, which are likely to keep a tight
/// limit. Returns false if one of them proves that no pair can.
bool PairSearch::try_shortest_pairs() {
  Weights& measure = role_weights_[0];
  const auto may_keep = [&](Weight limit, const auto& measure_of) {
    measure = weights_;
    for (const LinkId link : measure.ids()) {
      if (measure[link] < kClosed) measure[link] = measure_of(link);
    }
    auto& [working, backup] = scratch_;
    if (suurballe_.find(request_.from, request_.to, measure,
                        request_.protection == Protection::node, working, backup,
                        {.limit = 2 * limit + 1}) == kClosed)
      return false;
    if (assign_roles(working, backup))
      keep_if_best(working, backup, weight_of(working, weights_) + weight_of(backup, weights_));
    return true;
  };
  return (request_.reach == Request::kUnlimitedReach ||
          may_keep(request_.reach, [this](LinkId link) { return graph_->lengths()[link]; })) &&
         (!request_.max_hops() || may_keep(*request_.max_hops(), [](LinkId) { return Weight{1}; }));
}

void PairSearch::search_tree() {
  if (guide_.limit == lower_bound_ || can_stop_early()) return;
  role_weights_[0] = role_weights_[1] = weights_;
  const Choice working = choose(0, 0, 0);
  if (working.weight == kClosed) return;
  const Choice backup = request_.has_distinct_roles() ? choose(1, 1, working.weight) : working;
  if (backup.weight == kClosed) return;
  lower_bound_ = std::max(lower_bound_, working.weight + backup.weight);
  complete(*working.path, Role::working);
  if (request_.has_distinct_roles()) complete(*backup.path, Role::backup);
  branch({working, backup}, 0);
}

/// Finds the cheapest path for one side of the pair, and stores it in a slot of `paths_`.
PairSearch::Choice PairSearch::choose(std::size_t side, std::size_t slot, Weight partners_weight) {
  if (paths_.size() <= slot) paths_.resize(slot + 1);
  const std::size_t inexact_before = finder_.inexact_searches();
  const Weight weight = finder_.find(request_, kRoles[side], role_weights_[side], paths_[slot],
                                     guide_.below(guide_.limit - partners_weight));
  // A path that may not be the cheapest spoils no proof that there is no pair.
  if (weight == kClosed || !guide_.effort.stops_at_first_answer())
    inexact_searches_ += finder_.inexact_searches() - inexact_before;
  return {&paths_[slot], weight};
}

/// Explores one node of the tree. Its bound is the sum of its two paths.
void PairSearch::branch(const Choices& choices, std::size_t depth) {
  // Paths are most often forced together near an end, so conflicts are taken from both in turn.
  const std::optional<Resource> shared =
      conflict(*choices[0].path, *choices[1].path, depth % 2 == 0 ? Which::first : Which::last);
  const Weight bound = choices[0].weight + choices[1].weight;
  if (!shared) return keep_if_best(*choices[0].path, *choices[1].path, bound);

  const bool is_symmetric = depth == 0 && !request_.has_distinct_roles();
  for (std::size_t side = is_symmetric ? 1 : 2; side-- > 0;) {
    if (std::max(bound, lower_bound_) >= guide_.limit) return;
    if (finder_.work() - first_work_ >= guide_.effort.limit(has_pair())) {
      ++inexact_searches_;
      return;
    }
    Closures closures(*graph_, role_weights_[side], log_);
    for_each_link_of(*graph_, *shared, [&](LinkId link) { closures.close(link); });
    Choices next = choices;
    next[side] = choose(side, depth + 2, choices[1 - side].weight);
    if (next[side].weight == kClosed) continue;
    complete(*next[side].path, kRoles[side]);
    branch(next, depth + 1);
  }
}

}  // namespace wdmplan
