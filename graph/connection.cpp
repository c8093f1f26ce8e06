#include "graph/connection.hpp"

#include <algorithm>

namespace wdmplan {

ConnectionFinder::ConnectionFinder(const Graph& graph, PairMethod method)
    : graph_(&graph), method_(method), paths_(graph), pairs_(graph), enumerator_(graph) {}

Weight ConnectionFinder::cheapest(const Request& request, Weights& weights, Path& path,
                                  Path& backup, const Guide& guide) {
  inexact_before_ = inexact_searches();
  Closures closures(*graph_, weights, log_);
  closures.close_avoided(request);
  const Weight weight = search(request, weights, path, backup, guide);
  if (weight < guide.limit) return weight;
  path.clear();
  backup.clear();
  return kClosed;
}

Weight ConnectionFinder::lower_bound(const Request& request, Weights& weights,
                                     Connection& connection, const Guide& guide) {
  if (request.is_constrained()) {
    const Weight weight = cheapest(request, weights, connection.path, connection.backup, guide);
    if (was_exact()) return weight;
  }
  return cheapest(request.relaxed(), weights, connection.path, connection.backup, guide);
}

Weight ConnectionFinder::search(const Request& request, Weights& weights, Path& path, Path& backup,
                                const Guide& guide) {
  path.assign(request.pinned_path.begin(), request.pinned_path.end());
  if (!path.empty() && !request.allows(*graph_, Role::working, path)) return kClosed;
  if (!request.is_protected()) {
    backup.clear();
    return path.empty() ? paths_.find(request, Role::working, weights, path, guide)
                        : weight_of(path, weights);
  }

  backup.assign(request.pinned_backup.begin(), request.pinned_backup.end());
  if (!backup.empty() && !request.allows(*graph_, Role::backup, backup)) return kClosed;
  if (!path.empty() && !backup.empty()) {
    return std::min(weight_of(path, weights) + weight_of(backup, weights), kClosed);
  }
  if (!backup.empty()) return paths_.complete(request, Role::working, backup, weights, path, guide);
  if (path.empty() && method_ == PairMethod::suurballe)
    return pairs_.find(request, weights, path, backup, guide);
  if (path.empty() && paths_.find(request, Role::working, weights, path, guide) == kClosed)
    return kClosed;
  return paths_.complete(request, Role::backup, path, weights, backup, guide);
}

std::vector<Connection> ConnectionFinder::alternatives(const Request& request, Weights& weights,
                                                       std::size_t k) {
  std::vector<Connection> found(1);
  if (cheapest(request, weights, found[0].path, found[0].backup) == kClosed) return {};
  if (request.pin_count() > 0) return found;

  Closures closures(*graph_, weights, log_);
  closures.close_avoided(request);
  {
    Closures barred(*graph_, weights, log_);
    barred.close_barred(request, Role::working);
    enumerator_.start(request.from, request.to, weights);
  }
  // A pair can turn up once for each of its paths, and some paths break a rule or have no backup.
  constexpr std::size_t kPathsPerPair = 4;
  for (std::size_t tried = 0; found.size() < k && tried / kPathsPerPair < k; ++tried) {
    const Path* path = enumerator_.next();
    if (path == nullptr) break;
    if (!request.allows(*graph_, Role::working, *path)) continue;
    Connection next{*path, {}};
    if (request.is_protected() &&
        paths_.complete(request, Role::backup, next.path, weights, next.backup, {}) == kClosed)
      continue;
    const auto is_same = [&](const Connection& other) { return is_same_for(request, other, next); };
    if (std::ranges::none_of(found, is_same)) found.push_back(std::move(next));
  }
  return found;
}

Weight ConnectionFinder::reroute_around(const Request& request, LinkId link, std::size_t radius,
                                        Weights& weights, Connection& connection,
                                        const Guide& guide) {
  const bool is_working = std::ranges::find(connection.path, link) != connection.path.end();
  const Role role = is_working ? Role::working : Role::backup;
  if (!request.pin(role).empty()) return kClosed;
  Path& path = is_working ? connection.path : connection.backup;
  const Path& partner = is_working ? connection.backup : connection.path;
  const auto middle = static_cast<std::size_t>(std::ranges::find(path, link) - path.begin());
  const auto before = std::span(path).first(middle - std::min(middle, radius));
  const auto after =
      std::span(path).subspan(middle + 1 + std::min(path.size() - middle - 1, radius));

  const Weight kept = weight_of(before, weights) + weight_of(after, weights);
  const Weight partner_weight = weight_of(partner, weights);
  if (kept >= guide.limit || kept + partner_weight >= guide.limit) return kClosed;

  // The new subpath must be disjoint from the other path, and avoid the nodes that this one keeps.
  Closures closures(*graph_, weights, log_);
  closures.close_avoided(request);
  closures.close_barred(request, role);
  closures.close_conflicts(request.from, partner, request.protection);
  Request gap{request.from, request.to};
  for (const LinkId step : before)
    closures.close(std::exchange(gap.from, graph_->opposite(step, gap.from)));
  for (std::size_t i = after.size(); i-- > 0;)
    closures.close(std::exchange(gap.to, graph_->opposite(after[i], gap.to)));

  // A whole path is searched under its rules. A part of one is checked against them afterwards.
  const Weight weight = paths_.find(before.empty() && after.empty() ? request : gap, role, weights,
                                    subpath_, guide.below(guide.limit - kept - partner_weight));
  if (weight == kClosed) return kClosed;
  subpath_.insert(subpath_.begin(), before.begin(), before.end());
  subpath_.insert(subpath_.end(), after.begin(), after.end());
  if (!request.allows(*graph_, role, subpath_)) return kClosed;
  path.swap(subpath_);
  return kept + partner_weight + weight;
}

}  // namespace wdmplan
