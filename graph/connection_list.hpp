#pragma once

#include "graph/connection.hpp"

namespace wdmplan {

struct ConnectionList {
  std::vector<Connection> connections;  ///< By rising weight.
  bool is_complete = false;             ///< There are no others, but for a pair's mirror image.
};

/// The connections that the lightest so many paths make, where no path may weigh more than `reach`.
/// Of two free paths the lighter is the working one. Pins hold.
ConnectionList list_connections(const Graph& graph, Protection protection, const Request& request,
                                Weights weights, std::size_t most_paths,
                                Weight reach = kClosed - 1);

}  // namespace wdmplan
