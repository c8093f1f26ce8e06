#include "graph/connection_list.hpp"

#include <algorithm>

namespace wdmplan {
namespace {

/// Lists up to `max_paths` shortest paths within the request's reach. Returns false if more exist.
bool list_paths(const Graph& graph, const Request& request, const Weights& weights,
                std::size_t max_paths, std::vector<Path>& paths) {
  PathEnumerator enumerator(graph);
  enumerator.start(request.from, request.to, weights);
  while (const Path* path = enumerator.next()) {
    if (weight_of(*path, weights) > request.reach) break;
    if (paths.size() == max_paths) return false;
    paths.push_back(*path);
  }
  return true;
}

}  // namespace

ConnectionList list_connections(const Graph& graph, const Request& request, Weights weights,
                                std::size_t max_paths) {
  const Protection protection = request.protection;
  const bool is_protected = request.is_protected();
  Connection pins{{request.pinned_path.begin(), request.pinned_path.end()}, {}};
  if (is_protected) pins.backup.assign(request.pinned_backup.begin(), request.pinned_backup.end());
  if (std::max(weight_of(pins.path, weights), weight_of(pins.backup, weights)) > request.reach)
    return {{}, true};
  if (!pins.path.empty() && (!is_protected || !pins.backup.empty())) return {{pins}, true};

  Closures::Log log;
  ConnectionList list;
  std::vector<Path> paths;
  {
    Closures closures(graph, weights, log);
    closures.close_conflicts(request.from, pins.path, protection);
    closures.close_conflicts(request.from, pins.backup, protection);
    list.is_complete = list_paths(graph, request, weights, max_paths, paths);
  }
  if (!is_protected || !pins.path.empty() || !pins.backup.empty()) {
    for (Path& path : paths) {
      Connection& next = list.connections.emplace_back(pins);
      (next.path.empty() ? next.path : next.backup) = std::move(path);
    }
    return list;
  }

  for (std::size_t i = 0; i < paths.size(); ++i) {
    Closures closures(graph, weights, log);
    closures.close_conflicts(request.from, paths[i], protection);
    for (std::size_t j = i + 1; j < paths.size(); ++j) {
      if (weight_of(paths[j], weights) < kClosed) list.connections.push_back({paths[i], paths[j]});
    }
  }
  std::ranges::stable_sort(list.connections, {}, [&](const Connection& pair) {
    return weight_of(pair.path, weights) + weight_of(pair.backup, weights);
  });
  return list;
}

}  // namespace wdmplan
