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
  Connection pins{{request.pinned_path.begin(), request.pinned_path.end()}, {}};
  if (request.is_protected())
    pins.backup.assign(request.pinned_backup.begin(), request.pinned_backup.end());
  if (std::max(weight_of(pins.path, weights), weight_of(pins.backup, weights)) == kClosed)
    return {{}, true};

  ConnectionList list{.is_complete = true};
  const auto add_if_valid = [&](const Path& working, const Path& backup) {
    const bool is_valid = request.allows(graph, Role::working, working) &&
                          (backup.empty() || request.allows(graph, Role::backup, backup));
    if (is_valid) list.connections.push_back({working, backup});
    return is_valid;
  };
  const int free_paths = request.path_count() - request.pin_count();
  if (free_paths == 0) {
    add_if_valid(pins.path, pins.backup);
    return list;
  }

  Closures::Log log;
  std::vector<Path> paths;
  {
    Closures closures(graph, weights, log);
    closures.close_avoided(request);
    closures.close_conflicts(request.from, pins.path, protection);
    closures.close_conflicts(request.from, pins.backup, protection);
    list.is_complete = list_paths(graph, request, weights, max_paths, paths);
  }
  if (free_paths == 1) {
    for (const Path& path : paths)
      pins.path.empty() ? add_if_valid(path, pins.backup) : add_if_valid(pins.path, path);
    return list;
  }

  for (std::size_t i = 0; i < paths.size(); ++i) {
    Closures closures(graph, weights, log);
    closures.close_conflicts(request.from, paths[i], protection);
    for (std::size_t j = i + 1; j < paths.size(); ++j) {
      if (weight_of(paths[j], weights) == kClosed) continue;
      if (!add_if_valid(paths[i], paths[j]) || request.is_diverse) add_if_valid(paths[j], paths[i]);
    }
  }
  std::ranges::stable_sort(list.connections, {}, [&](const Connection& pair) {
    return weight_of(pair.path, weights) + weight_of(pair.backup, weights);
  });
  return list;
}

}  // namespace wdmplan
