#pragma once

#include "graph/connection.hpp"

namespace wdmplan {

struct ConnectionList {
  std::vector<Connection> connections;  ///< By rising weight.
  bool is_complete = false;             ///< No others exist, except by swapping working and backup.
};

/// Lists the connections that can be formed from the `max_paths` shortest paths of weight at most
/// `reach`. Pinned paths are kept. If neither path is pinned, the shorter is the working path.
ConnectionList list_connections(const Graph& graph, Protection protection, const Request& request,
                                Weights weights, std::size_t max_paths, Weight reach = kClosed - 1);

}  // namespace wdmplan
