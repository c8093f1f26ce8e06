#include "cost/models/line/regeneration.hpp"

#include <algorithm>

namespace wdmplan::line {

void RegeneratorPlacer::lay_out(const AmplifierPlacements& placements, DemandId demand,
                                const Path& path) {
  kept_ = problem_->kept_regenerators(demand, path);
  if (kept_ != nullptr) return;
  const bool is_opaque = problem_->is_opaque(demand);
  hops_.clear();
  Stretch segment;
  const auto still_works = [&](LinkId link) {
    if (is_opaque) segment = {};
    segment += placements[link]->whole;
    return problem_->optics().is_valid(segment);
  };
  if (std::ranges::all_of(path, still_works)) return;

  NodeId node = problem_->demands()[demand].from;
  for (const LinkId link : path) {
    const AmplifierPlacement& placement = *placements[link];
    const bool is_forward = problem_->graph().from(link) == node;
    const std::size_t huts = placement.huts.size();
    for (std::size_t i = 0; i < huts; ++i) {
      hops_.push_back({placement.spans[is_forward ? i : huts - i],
                       problem_->sites().of(link, placement.huts[is_forward ? i : huts - 1 - i])});
    }
    node = problem_->graph().opposite(link, node);
    hops_.push_back({placement.spans[is_forward ? huts : 0], Sites::of(node), is_opaque});
  }
  hops_.back().converts = true;
}

void RegeneratorPlacer::latest(Regenerators& sites) const {
  if (kept_ != nullptr) {
    sites = *kept_;
    return;
  }
  sites.clear();
  Stretch segment;
  for (std::size_t i = 0; i < hops_.size(); ++i) {
    segment += hops_[i].span;
    if (!problem_->optics().is_valid(segment)) {
      sites.push_back(hops_[i - 1].site);
      segment = hops_[i].span;
    }
    if (hops_[i].converts) segment = {};
  }
}

void RegeneratorPlacer::cheapest(const std::function<Money(SiteId)>& price, Regenerators& sites) {
  if (kept_ != nullptr) return latest(sites);
  // Label i holds the lowest cost of a conversion after i hops, and the conversion before it.
  labels_.resize(hops_.size() + 1);
  for (std::size_t end = 1; end <= hops_.size(); ++end) {
    Label best{labels_[end - 1].cost, end - 1};
    Stretch segment = hops_[end - 1].span;
    for (std::size_t start = end - 1; start > 0 && !hops_[start - 1].converts; --start) {
      segment += hops_[start - 1].span;
      if (!problem_->optics().is_valid(segment)) break;
      if (labels_[start - 1].cost < best.cost) best = {labels_[start - 1].cost, start - 1};
    }
    if (!hops_[end - 1].converts) best.cost += price(hops_[end - 1].site);
    labels_[end] = best;
  }

  sites.clear();
  for (std::size_t at = hops_.size(); at > 0; at = labels_[at].previous) {
    if (!hops_[at - 1].converts) sites.push_back(hops_[at - 1].site);
  }
  std::ranges::reverse(sites);
}

bool RegeneratorPlacer::allows(const Regenerators& sites) const {
  if (kept_ != nullptr) return sites == *kept_;
  auto next = sites.begin();
  Stretch segment;
  for (const Hop& hop : hops_) {
    segment += hop.span;
    if (!problem_->optics().is_valid(segment)) return false;
    const bool regenerates = next != sites.end() && *next == hop.site;
    if (regenerates) ++next;
    if (regenerates || hop.converts) segment = {};
  }
  return next == sites.end();
}

}  // namespace wdmplan::line
