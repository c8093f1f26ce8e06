#pragma once

#include "graph/connection.hpp"

namespace wdmplan {

struct ConnectionList {
  std::vector<Connection> connections;  ///< By rising weight.
  bool is_complete = false;             ///< Every other is one of these, by `is_same_for`.
};

/// Lists the connections that can be formed from the `max_paths` shortest paths, and that keep
/// the request's rules. The shorter path is the working one if it may be, and a diverse request
/// gets both orders. The `weights` are the graph's lengths, in which the caller may have closed
/// links.
ConnectionList list_connections(const Graph& graph, const Request& request, Weights weights,
                                std::size_t max_paths);

}  // namespace wdmplan
