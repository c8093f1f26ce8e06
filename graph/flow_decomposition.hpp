#pragma once

#include <optional>
#include <vector>

#include "graph/connection.hpp"

namespace wdmplan {

/// The net flow on each link: positive from the link's `from` to its `to`, negative in reverse.
using Flow = PerLink<std::int64_t>;

/// One term of a flow decomposition: a connection, and the units of flow that take it.
struct Share {
  Connection connection;
  std::int64_t count = 0;
};

/// Decomposes a flow into `count` unit connections, which together use no more than the flow on any
/// link. Equal connections are returned as one `Share`, and cycles are dropped.
///
/// Without protection the flow's value is `count`. With link or node protection it is twice that,
/// and no link (or inner node) carries more than `count`; such a flow always splits into disjoint
/// pairs. Returns nothing if the flow does not meet these conditions.
std::optional<std::vector<Share>> decompose(const Graph& graph, NodeId from, NodeId to, Flow flow,
                                            std::int64_t count, Protection protection);

}  // namespace wdmplan
