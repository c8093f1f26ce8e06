#include "graph/risk_disjoint.hpp"

#include <algorithm>

namespace wdmplan {

Weight RiskDisjointFinder::find(NodeId from, NodeId to, const Weights& weights, Path& first,
                                Path& second, const Guide& guide) {
  branches_ = 0;
  floor_ = suurballe_.find(from, to, weights, false, first, second, guide);
  if (floor_ == kClosed || !first_conflict(first, second)) return floor_;

  from_ = from;
  to_ = to;
  open_ = side_[0] = side_[1] = weights;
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

/// Pairs a path with its cheapest partner, and keeps the pair if it is the best so far.
void RiskDisjointFinder::complete(const Path& path) {
  const Weight weight = weight_of(path, open_);
  Closures closures(*graph_, open_, log_);
  closures.close_conflicts(from_, path, Protection::srlg);
  const Weight partner_weight = shortest_.find(from_, to_, open_, partner_, guide_);
  if (weight + partner_weight >= guide_.limit) return;
  guide_.limit = weight + partner_weight;
  best_[0] = path;
  best_[1] = partner_;
}

void RiskDisjointFinder::branch(bool is_root) {
  if (guide_.limit == floor_ || ++branches_ > kBranchLimit) return;
  const Weight bound = shortest_.find(from_, to_, side_[0], paths_[0], guide_) +
                       shortest_.find(from_, to_, side_[1], paths_[1], guide_);
  if (bound >= guide_.limit) return;
  complete(paths_[0]);
  const std::optional<Conflict> conflict = first_conflict(paths_[0], paths_[1]);
  if (!conflict) return;

  for (Weights& side : side_) {
    Closures closures(*graph_, side, log_);
    if (conflict->risk) {
      closures.close(*conflict->risk);
    } else {
      closures.close(conflict->link);
    }
    branch(false);
    if (is_root) break;  // The sides are still alike, so the other branch mirrors this one.
  }
}

}  // namespace wdmplan
