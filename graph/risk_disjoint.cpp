#include "graph/risk_disjoint.hpp"

#include <algorithm>

namespace wdmplan {

Weight RiskDisjointFinder::find(NodeId from, NodeId to, const Weights& weights, Path& first,
                                Path& second, const Guide& guide) {
  branches_ = 0;
  lower_bound_ = suurballe_.find(from, to, weights, false, first, second, guide);
  if (lower_bound_ == kClosed || !first_conflict(first, second)) return lower_bound_;

  from_ = from;
  to_ = to;
  weights_ = path_weights_[0] = path_weights_[1] = weights;
  guide_ = guide;
  complete(first);
  complete(second);
  branch(true);
  if (guide_.limit == guide.limit) return kClosed;

  first = best_[0];
  second = best_[1];
  if (weight_of(second, weights) < weight_of(first, weights)) first.swap(second);
  return guide_.limit;
}

std::optional<RiskDisjointFinder::Conflict> RiskDisjointFinder::first_conflict(
    const Path& a, const Path& b) const {
  const auto is_on_b = [&b](LinkId link) { return std::ranges::find(b, link) != b.end(); };
  for (const LinkId link : a) {
    for (const RiskId risk : graph_->risks(link)) {
      if (std::ranges::any_of(graph_->members(risk), is_on_b)) return Conflict{link, risk};
    }
    if (is_on_b(link)) return Conflict{link, std::nullopt};
  }
  return std::nullopt;
}

/// Pairs a path with the shortest risk-disjoint one, and keeps the pair if it is the best so far.
void RiskDisjointFinder::complete(const Path& path) {
  const Weight weight = weight_of(path, weights_);
  Closures closures(*graph_, weights_, log_);
  closures.close_conflicts(from_, path, Protection::srlg);
  const Weight partner_weight = shortest_.find(from_, to_, weights_, partner_, guide_);
  if (weight + partner_weight >= guide_.limit) return;
  guide_.limit = weight + partner_weight;
  best_[0] = path;
  best_[1] = partner_;
}

/// Explores one node of the branch-and-bound tree. Its bound is the sum of the two shortest paths,
/// each avoiding only the links forbidden to it.
void RiskDisjointFinder::branch(bool is_root) {
  if (guide_.limit == lower_bound_ || ++branches_ > kBranchLimit) return;
  const Weight bound = shortest_.find(from_, to_, path_weights_[0], paths_[0], guide_) +
                       shortest_.find(from_, to_, path_weights_[1], paths_[1], guide_);
  if (bound >= guide_.limit) return;
  complete(paths_[0]);
  const std::optional<Conflict> conflict = first_conflict(paths_[0], paths_[1]);
  if (!conflict) return;

  for (Weights& weights : path_weights_) {
    Closures closures(*graph_, weights, log_);
    if (conflict->risk) {
      closures.close(*conflict->risk);
    } else {
      closures.close(conflict->link);
    }
    branch(false);
    if (is_root) break;  // At the root, the two branches are symmetric.
  }
}

}  // namespace wdmplan
