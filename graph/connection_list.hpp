#pragma once

#include "graph/connection.hpp"

namespace wdmplan {

struct ConnectionList {
  std::vector<Connection> connections;  ///< By rising weight.
  bool is_complete = false;             ///< No others exist, except by swapping working and backup.
};

/// Lists the connections that can be formed from the `max_paths` shortest paths that keep the
/// request's rules. If neither path is pinned, the shorter is the working path. The `weights` are
/// the graph's lengths, in which the caller may have closed some links.
ConnectionList list_connections(const Graph& graph, const Request& request, Weights weights,
                                std::size_t max_paths);

}  // namespace wdmplan
