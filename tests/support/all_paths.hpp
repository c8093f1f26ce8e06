#pragma once

#include <algorithm>
#include <set>

#include "graph/connection.hpp"

namespace wdmplan::testing {

/// Every path between two nodes, by exhaustive search.
inline std::vector<Path> all_paths(const Network& network, NodeId from, NodeId to,
                                   std::set<NodeId> visited = {}) {
  if (from == to) return {Path()};
  visited.insert(from);
  std::vector<Path> paths;
  for (const LinkId id : network.links.ids()) {
    const Link& link = network.links[id];
    if ((link.from != from && link.to != from) || visited.contains(link.opposite(from))) continue;
    for (Path& rest : all_paths(network, link.opposite(from), to, visited)) {
      rest.insert(rest.begin(), id);
      paths.push_back(std::move(rest));
    }
  }
  return paths;
}

/// The names of all that a path's partner must avoid.
inline std::set<std::string> exposure(const Network& network, NodeId from, const Path& path,
                                      Protection protection) {
  std::set<std::string> names;
  NodeId node = from;
  for (const LinkId id : path) {
    const Link& link = network.links[id];
    names.insert(link.name);
    if (protection == Protection::node && node != from) names.insert(network.nodes[node].name);
    if (protection == Protection::srlg) {
      names.insert(link.risk_groups.begin(), link.risk_groups.end());
    }
    node = link.opposite(node);
  }
  return names;
}

/// Every valid connection; a pair is listed in both orders.
inline std::vector<Connection> all_connections(const Network& network, NodeId from, NodeId to,
                                               Protection protection) {
  const std::vector<Path> paths = all_paths(network, from, to);
  std::vector<std::set<std::string>> exposures;
  exposures.reserve(paths.size());
  for (const Path& path : paths) exposures.push_back(exposure(network, from, path, protection));

  std::vector<Connection> connections;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (protection == Protection::none) {
      connections.push_back({paths[i], {}});
      continue;
    }
    const auto is_shared = [&](const std::string& name) { return exposures[i].contains(name); };
    for (std::size_t j = 0; j < paths.size(); ++j) {
      if (std::ranges::none_of(exposures[j], is_shared))
        connections.push_back({paths[i], paths[j]});
    }
  }
  return connections;
}

}  // namespace wdmplan::testing
