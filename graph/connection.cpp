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
                                  Path& backup) {
  const NodeId from = request.from;
  const NodeId to = request.to;
  path.assign(request.pinned_path.begin(), request.pinned_path.end());
  if (protection_ == Protection::none) {
    backup.clear();
    return path.empty() ? shortest_.find(from, to, weights, path) : weight_of(path, weights);
  }

  backup.assign(request.pinned_backup.begin(), request.pinned_backup.end());
  if (!path.empty() && !backup.empty()) {
    return std::min(weight_of(path, weights) + weight_of(backup, weights), kClosed);
  }
  if (!path.empty()) return complete(request, path, weights, backup);
  if (!backup.empty()) return complete(request, backup, weights, path);

  if (method_ == PairMethod::two_step) {
    if (shortest_.find(from, to, weights, path) == kClosed) return kClosed;
    return complete(request, path, weights, backup);
  }
  if (protection_ == Protection::srlg) return risk_disjoint_.find(from, to, weights, path, backup);
  return suurballe_.find(from, to, weights, protection_ == Protection::node, path, backup);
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
    const auto is_same = [&next](const Connection& other) {
      return other == next || (other.path == next.backup && other.backup == next.path);
    };
    if (std::ranges::none_of(found, is_same)) found.push_back(std::move(next));
  }
  return found;
}

/// Finds the cheapest partner of a fixed path, and returns the weight of both.
Weight ConnectionFinder::complete(const Request& request, const Path& fixed, Weights& weights,
                                  Path& partner) {
  const Weight fixed_weight = weight_of(fixed, weights);
  Closures closures(*graph_, weights, log_);
  closures.close_conflicts(request.from, fixed, protection_);
  return std::min(fixed_weight + shortest_.find(request.from, request.to, weights, partner),
                  kClosed);
}

}  // namespace wdmplan
