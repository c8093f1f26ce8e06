#include "graph/connection.hpp"

#include <algorithm>

namespace wdmplan {

ConnectionFinder::ConnectionFinder(const Graph& graph, PairMethod method)
    : graph_(&graph),

      method_(method),
      shortest_(graph),
      suurballe_(graph),
      risk_disjoint_(graph),
      enumerator_(graph) {}

Weight ConnectionFinder::cheapest(const Request& request, Weights& weights, Path& path,
                                  Path& backup, const Guide& guide) {
  Weight weight = cheapest_of_any_length(request, weights, path, backup, guide);
  if (weight < kClosed && !are_within_reach(request, path, backup)) {
    weight = shorten_to_reach(request, weights, weight, guide.pairs_to_try, path, backup)
                 ? weight_of(path, weights) + weight_of(backup, weights)
                 : kClosed;
  }
  if (weight < guide.limit) return weight;
  path.clear();
  backup.clear();
  return kClosed;
}

std::vector<Connection> ConnectionFinder::alternatives(const Request& request, Weights& weights,
                                                       std::size_t k) {
  std::vector<Connection> found = alternatives_of_any_length(request, weights, k);
  if (request.reach == Request::kUnlimitedReach || found.empty()) return found;
  Connection first;
  if (cheapest(request, weights, first.path, first.backup) == kClosed) return {};
  std::erase_if(found, [&](const Connection& other) {
    return has_same_paths(first, other) || !are_within_reach(request, other.path, other.backup);
  });
  found.insert(found.begin(), std::move(first));
  found.resize(std::min(found.size(), k));
  return found;
}

/// Searches by length plus a falling share of the weights, until the result is within reach.
/// `least_weight`, that of the cheapest connection, scales the weights to lengths.
bool ConnectionFinder::shorten_to_reach(const Request& request, const Weights& weights,
                                        Weight least_weight, std::size_t pairs_to_try, Path& path,
                                        Path& backup) {
  const Weights& lengths = graph_->lengths();
  const auto most = static_cast<double>(kClosed) / 8 / static_cast<double>(weights.size());
  blend_.resize(weights.size());
  Weight length = 0;
  for (const double share : {0.3, 0.01, 0.0}) {
    const double scale =
        share * static_cast<double>(request.reach) / static_cast<double>(least_weight);
    for (const LinkId link : weights.ids()) {
      const double extra = std::min(scale * static_cast<double>(weights[link]), most);
      const bool is_open = weights[link] < kClosed && lengths[link] <= request.reach;
      blend_[link] = is_open ? lengths[link] + static_cast<Weight>(extra) : kClosed;
    }
    length = cheapest_of_any_length(request, blend_, path, backup);
    if (length == kClosed) return false;
    if (are_within_reach(request, path, backup)) return true;
  }
  if (backup.empty() || length > 2 * request.reach || pairs_to_try == 0) return false;

  // The shortest pair has one path that is too long, but a more even pair may do.
  for (Connection& pair : alternatives_of_any_length(request, blend_, pairs_to_try)) {
    if (!are_within_reach(request, pair.path, pair.backup)) continue;
    path = std::move(pair.path);
    backup = std::move(pair.backup);
    return true;
  }
  return false;
}

Weight ConnectionFinder::cheapest_of_any_length(const Request& request, Weights& weights,
                                                Path& path, Path& backup, const Guide& guide) {
  const NodeId from = request.from;
  const NodeId to = request.to;
  path.assign(request.pinned_path.begin(), request.pinned_path.end());
  if (!request.is_protected()) {
    backup.clear();
    if (path.empty()) return shortest_.find(from, to, weights, path, guide);
    return weight_of(path, weights);
  }

  backup.assign(request.pinned_backup.begin(), request.pinned_backup.end());
  if (!path.empty() && !backup.empty()) {
    return std::min(weight_of(path, weights) + weight_of(backup, weights), kClosed);
  }
  if (!path.empty()) return complete(request, path, weights, backup, guide);
  if (!backup.empty()) return complete(request, backup, weights, path, guide);

  if (method_ == PairMethod::two_step) {
    if (shortest_.find(from, to, weights, path, guide) == kClosed) return kClosed;
    return complete(request, path, weights, backup, guide);
  }
  if (request.protection == Protection::srlg) {
    return risk_disjoint_.find(from, to, weights, path, backup, guide);
  }
  return suurballe_.find(from, to, weights, request.protection == Protection::node, path, backup,
                         guide);
}

std::vector<Connection> ConnectionFinder::alternatives_of_any_length(const Request& request,
                                                                     Weights& weights,
                                                                     std::size_t k) {
  std::vector<Connection> found(1);
  if (cheapest_of_any_length(request, weights, found[0].path, found[0].backup) == kClosed)
    return {};
  if (request.pin_count() > 0) return found;

  // A pair can turn up once for each of its paths, and some paths have no backup at all.
  constexpr std::size_t kPathsPerPair = 4;
  enumerator_.start(request.from, request.to, weights);
  for (std::size_t tried = 0; found.size() < k && tried / kPathsPerPair < k; ++tried) {
    const Path* path = enumerator_.next();
    if (path == nullptr) break;
    Connection next{*path, {}};
    if (request.is_protected() && complete(request, next.path, weights, next.backup) == kClosed)
      continue;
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
  closures.close_conflicts(request.from, partner, request.protection);
  NodeId from = request.from;
  for (std::size_t i = 0; i < first; ++i)
    closures.close(std::exchange(from, graph_->opposite(path[i], from)));
  NodeId to = request.to;
  for (std::size_t i = path.size(); i > end; --i)
    closures.close(std::exchange(to, graph_->opposite(path[i - 1], to)));

  const Weight weight =
      shortest_.find(from, to, weights, subpath_, guide.below(guide.limit - kept - partner_weight));
  if (weight == kClosed) return kClosed;
  if (request.reach != Request::kUnlimitedReach) {
    const Weights& lengths = graph_->lengths();
    const Weight replaced = weight_of(std::span(path).subspan(first, end - first), lengths);
    if (weight_of(path, lengths) - replaced + weight_of(subpath_, lengths) > request.reach)
      return kClosed;
  }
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
  closures.close_conflicts(request.from, fixed, request.protection);
  const Guide rest = guide.below(guide.limit - fixed_weight);
  return std::min(fixed_weight + shortest_.find(request.from, request.to, weights, partner, rest),
                  kClosed);
}

}  // namespace wdmplan
