#pragma once

#include <functional>
#include <span>

#include "graph/connection.hpp"

namespace wdmplan {

/// Is given a request's place in its list, and its lightest connection with the weight. If there is
/// none, the weight is `kClosed`.
using ConnectionVisitor = std::function<void(std::size_t, Weight, Connection&)>;

/// Serves many requests under the same weights, on all threads. Those from one node share a tree
/// where they can.
void batch_shortest_paths(const Graph& graph, Protection protection,
                          std::span<const Request> requests, const Weights& weights,
                          const ConnectionVisitor& visit);

}  // namespace wdmplan
