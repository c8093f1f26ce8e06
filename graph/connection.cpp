#include "graph/connection.hpp"

#include <algorithm>

namespace wdmplan {

ConnectionFinder::ConnectionFinder(const Graph& graph, Protection protection, PairMethod method)
    : graph_(&graph),
      protection_(protection),
      method_(method),
      shortest_(graph),
      suurballe_(graph),
      risk_disjoint_(graph),
      enumerator_(graph) {}

Weight ConnectionFinder::cheapest(const Request& request, Weights& weights, Path& path,
                                  Path& backup, const Guide& guide) {
  const NodeId from = request.from;
  const NodeId to = request.to;
  const auto within_limit = [&guide](Weight weight) {
    return weight < guide.limit ? weight : kClosed;
  };
  path.assign(request.pinned_path.begin(), request.pinned_path.end());
  if (protection_ == Protection::none) {
    backup.clear();
    if (path.empty()) return shortest_.find(from, to, weights, path, guide);
    return within_limit(weight_of(path, weights));
  }

  backup.assign(request.pinned_backup.begin(), request.pinned_backup.end());
  if (!path.empty() && !backup.empty()) {
    return within_limit(weight_of(path, weights) + weight_of(backup, weights));
  }
  if (!path.empty()) return complete(request, path, weights, backup, guide);
  if (!backup.empty()) return complete(request, backup, weights, path, guide);

  if (method_ == PairMethod::two_step) {
    if (shortest_.find(from, to, weights, path, guide) == kClosed) return kClosed;
    return complete(request, path, weights, backup, guide);
  }
  if (protection_ == Protection::srlg) {
    return risk_disjoint_.find(from, to, weights, path, backup, guide);
  }
  return suurballe_.find(from, to, weights, protection_ == Protection::node, path, backup, guide);
}

std::vector<Connection> ConnectionFinder::alternatives(const Request& request, Weights& weights,
                                                       std::size_t k) {
  std::vector<Connection> found(1);
  if (cheapest(request, weights, found[0].path, found[0].backup) == kClosed) return {};
  const bool is_protected = protection_ != Protection::none;
  if (!request.pinned_path.empty() || (is_protected && !request.pinned_backup.empty())) {
    return found;
  }

  // A pair can turn up once for each of its paths, and some paths have no backup at all.
  constexpr std::size_t kPathsPerPair = 4;
  enumerator_.start(request.from, request.to, weights);
  for (std::size_t tried = 0; found.size() < k && tried / kPathsPerPair < k; ++tried) {
    const Path* path = enumerator_.next();
    if (path == nullptr) break;
    Connection next{*path, {}};
    if (is_protected && complete(request, next.path, weights, next.backup) == kClosed) continue;
    const auto is_same = [&next](const Connection& other) { return has_same_paths(other, next); };
    if (std::ranges::none_of(found, is_same)) found.push_back(std::move(next));
  }
  return found;
}

Weight ConnectionFinder::reroute_around(const Request& request, LinkId link, std::size_t radius,
                                        Weights& weights, Connection& connection,
                                        const Guide& guide) {
  const bool is_working = std::ranges::find(connection.path, link) != connection.path.end();
  if (!(is_working ? request.pinned_path : request.pinned_backup).empty()) return kClosed;
  Path& path = is_working ? connection.path : connection.backup;
  const Path& partner = is_working ? connection.backup : connection.path;
  const auto middle = static_cast<std::size_t>(std::ranges::find(path, link) - path.begin());
  const std::size_t first = middle - std::min(middle, radius);
  const std::size_t end = middle + 1 + std::min(path.size() - middle - 1, radius);

  const Weight kept = weight_of(std::span(path).first(first), weights) +
                      weight_of(std::span(path).subspan(end), weights);
  const Weight partner_weight = weight_of(partner, weights);
  if (kept >= guide.limit || kept + partner_weight >= guide.limit) return kClosed;

  // The new subpath must be disjoint from the other path, and avoid the nodes that this one keeps.
  Closures closures(*graph_, weights, log_);
  closures.close_conflicts(request.from, partner, protection_);
  NodeId from = request.from;
  for (std::size_t i = 0; i < first; ++i)
    closures.close(std::exchange(from, graph_->opposite(path[i], from)));
  NodeId to = request.to;
  for (std::size_t i = path.size(); i > end; --i)
    closures.close(std::exchange(to, graph_->opposite(path[i - 1], to)));

  const Weight weight =
      shortest_.find(from, to, weights, subpath_, guide.below(guide.limit - kept - partner_weight));
  if (weight == kClosed) return kClosed;
  const auto place = path.erase(path.begin() + static_cast<std::ptrdiff_t>(first),
                                path.begin() + static_cast<std::ptrdiff_t>(end));
  path.insert(place, subpath_.begin(), subpath_.end());
  return kept + partner_weight + weight;
}

/// Finds the shortest path disjoint from `fixed`, and returns the total weight of the two.
Weight ConnectionFinder::complete(const Request& request, const Path& fixed, Weights& weights,
                                  Path& partner, const Guide& guide) {
  const Weight fixed_weight = weight_of(fixed, weights);
  Closures closures(*graph_, weights, log_);
  closures.close_conflicts(request.from, fixed, protection_);
  const Guide rest = guide.below(guide.limit - fixed_weight);
  return std::min(fixed_weight + shortest_.find(request.from, request.to, weights, partner, rest),
                  kClosed);
}

}  // namespace wdmplan
