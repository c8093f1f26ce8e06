// Finds the cheapest amplifiers and regenerators for one path, by dynamic programming over its
// points: the nodes and the huts (sites between nodes). A span runs between two amplifiers, and a
// segment between two regenerators or terminals. A segment must fit one budget, which limits the
// length and number of its spans, and the limit on polarisation mode dispersion (PMD).

#include "heuristics/models/line/path_design.hpp"

#include <algorithm>

namespace wdmplan::line {

Rates::Rates(const Problem& problem)
    : node_regenerator(as_estimate(problem.catalog().regenerator)) {
  for (const Size& size : problem.catalog().sizes)
    amplifier = std::min(amplifier,
                         as_estimate(size.amplifier) / static_cast<CostEstimate>(size.wavelengths));
  hut_regenerator = node_regenerator + problem.hut_cover().amortised_cost();
  for (const LinkId id : problem.graph().links()) {
    const std::optional<Huts>& kept = problem.existing().huts[id];
    const Amount most_load =
        std::max<Amount>(std::min(problem.load_limit(id), problem.total_amount()), 1);
    link.push_back(problem.link_cover(id, kept ? kept->size() : 0).amortised_cost() +
                   as_estimate(problem.new_fiber_terms(id).setup_price) /
                       static_cast<CostEstimate>(most_load));
  }
}

/// Fills `points_` with the path's nodes and huts in order. A link that is already built
/// contributes only its amplified huts.
void PathDesigner::list_points(NodeId from, std::span<const LinkId> path) {
  const Sites& sites = problem_->sites();
  points_.assign(1, {});
  NodeId node = from;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const LinkId link = path[i];
    const Point start = points_.back();
    const Stop last = sites.last_stop(link);
    const bool is_forward = problem_->graph().from(link) == node;
    const std::optional<Huts>& kept = problem_->existing().huts[link];
    for (Stop passed = 1; passed <= last; ++passed) {
      const Stop stop = is_forward ? passed : last - passed;
      const bool is_hut = passed < last;
      if (is_hut && kept && !std::ranges::binary_search(*kept, stop)) continue;
      const double km = std::abs(sites.km(link, stop) - sites.km(link, is_forward ? 0 : last));
      points_.push_back({start.km + km, start.pmd + km * problem_->optics().pmd_per_km(link), i,
                         is_hut ? stop : 0, is_hut && !kept});
    }
    node = problem_->graph().opposite(link, node);
  }
}

/// Computes, for each point, lower bounds on the amplifiers and segments from there to the end.
void PathDesigner::bound_remainders() {
  points_.back().amplifiers_left = points_.back().segments_left = 0;
  for (std::size_t from = points_.size() - 1; from-- > 0;) {
    Point& here = points_[from];
    for (const Point& next : std::span(points_).subspan(from + 1)) {
      const std::int64_t allowed =
          problem_->optics().spans_allowed(next.km - here.km - Optics::kSlack);
      if (allowed == 0) break;
      here.amplifiers_left =
          std::min(here.amplifiers_left, next.amplifiers_left + (next.is_optional ? 1 : 0));
      here.segments_left =
          std::min(here.segments_left, next.segments_left + 1 / static_cast<double>(allowed));
      if (!next.is_optional) break;
    }
  }
}

/// Returns a lower bound on the price of the path beyond `point`, which `design` uses to prune.
CostEstimate PathDesigner::least_cost_from(const Point& point) const {
  const double by_pmd = (points_.back().pmd - point.pmd) / problem_->optics().pmd_limit();
  const double segments = std::ceil(std::max(point.segments_left, by_pmd) - 1e-5);
  return point.amplifiers_left * rates_->amplifier +
         std::max(segments - 1, 0.0) * rates_->node_regenerator;
}

/// Extends one segment from `start` towards `end` for as long as it is valid, amplifying as late as
/// possible. Calls `amplify` with each amplified point, and `arrive` with the index of each point
/// at which the segment could end.
template <class Amplify, class Arrive>
void PathDesigner::scan_segment(std::size_t start, std::size_t end, Budget budget,
                                const Amplify& amplify, const Arrive& arrive) const {
  // Allow twice the tolerance: distances summed along a path have more rounding error than a span.
  const double longest = budget.km + 2 * Optics::kSlack;
  const double pmd_end = points_[start].pmd + problem_->optics().pmd_limit() + 2 * Optics::kSlack;
  std::size_t amplified = start;
  for (std::size_t at = start + 1; at <= end && points_[at].pmd <= pmd_end; ++at) {
    const auto is_too_far = [&] { return points_[at].km - points_[amplified].km > longest; };
    if (at - 1 > amplified && (!points_[at - 1].is_optional || is_too_far())) {
      if (--budget.spans == 0) return;
      amplify(points_[amplified = at - 1]);
    }
    if (is_too_far()) return;
    arrive(at);
  }
}

CostEstimate PathDesigner::design(NodeId from, std::span<const LinkId> path, CostEstimate cutoff) {
  list_points(from, path);
  bound_remainders();
  const std::size_t end = points_.size() - 1;
  labels_.assign(points_.size(), {});
  labels_[0].price = 0;
  labels_[end].price = cutoff;
  for (const LinkId link : path) labels_[0].price += rates_->link[link];

  for (std::size_t start = 0; start < end; ++start) {
    const Point& point = points_[start];
    CostEstimate start_price = labels_[start].price + (point.is_optional ? rates_->amplifier : 0);
    if (start > 0)
      start_price += point.hut == 0 ? rates_->node_regenerator : rates_->hut_regenerator;
    if (start_price + least_cost_from(point) >= labels_[end].price) continue;
    for (const Budget& budget : problem_->optics().budgets()) {
      CostEstimate price = start_price;
      scan_segment(
          start, end, budget,
          [&](const Point& site) { price += site.is_optional ? rates_->amplifier : 0; },
          [&](std::size_t at) {
            if (price <= labels_[at].price) labels_[at] = {price, start, budget};
          });
    }
  }
  return labels_[end].price;
}

std::vector<PathDesigner::Reach> PathDesigner::reaches(NodeId from, std::span<const LinkId> path) {
  list_points(from, path);
  const Sites& sites = problem_->sites();
  std::vector<Reach> reaches{{Sites::of(from)}};
  NodeId node = from;
  for (std::size_t i = 1; i < points_.size(); ++i) {
    const Point& point = points_[i];
    const LinkId link = path[point.link];
    const Stop first = problem_->graph().from(link) == node ? 0 : sites.last_stop(link);
    const Stop before = points_[i - 1].hut == 0 ? first : points_[i - 1].hut;
    if (point.hut == 0) {
      node = problem_->graph().opposite(link, node);
      reaches.push_back(
          {Sites::of(node), point.link, sites.last_stop(link) - first, before, first});
    } else {
      reaches.push_back({sites.of(link, point.hut), point.link, point.hut, before, first});
    }
  }
  for (std::size_t start = 0; start < points_.size(); ++start) {
    std::size_t& farthest = reaches[start].farthest;
    for (const Budget& budget : problem_->optics().budgets()) {
      scan_segment(
          start, points_.size() - 1, budget, [](const Point& /*site*/) {},
          [&](std::size_t at) { farthest = std::max(farthest, at); });
    }
  }
  return reaches;
}

std::vector<Huts> PathDesigner::huts() const {
  std::vector<Huts> huts(points_.back().link + 1);
  const auto amplify = [&huts](const Point& site) {
    if (site.hut != 0) huts[site.link].push_back(site.hut);
  };
  for (std::size_t at = points_.size() - 1; at > 0; at = labels_[at].previous) {
    amplify(points_[at]);
    scan_segment(labels_[at].previous, at, labels_[at].budget, amplify, [](std::size_t /*at*/) {});
  }
  for (Huts& stops : huts) std::ranges::sort(stops);
  return huts;
}

}  // namespace wdmplan::line
