#pragma once

#include <functional>
#include <span>

#include "graph/connection.hpp"

namespace wdmplan {

/// Receives a request's index, the weight of its shortest connection, and that connection. The
/// weight is `kClosed` if there is none.
using ConnectionVisitor = std::function<void(std::size_t, Weight, Connection&)>;

/// Finds the shortest connection of each request under the same weights, and calls `visit` from
/// several threads at once. Requests share what they can of their searches.
///
/// `gives_up`, if set, is asked before each request, with the links that the searches so far may
/// have visited. A request that is given up is not visited.
void batch_shortest_paths(const Graph& graph, std::span<const Request> requests,
                          const Weights& weights, const ConnectionVisitor& visit,
                          const Guide& guide = {},
                          const std::function<bool(std::size_t)>& gives_up = {});

}  // namespace wdmplan
