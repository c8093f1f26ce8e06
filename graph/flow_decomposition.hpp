#pragma once

#include <optional>
#include <vector>

#include "graph/connection.hpp"

namespace wdmplan {

/// The net flow on each link: positive from its `from`, and negative towards it.
using Flow = PerLink<std::int64_t>;

struct Share {
  Connection connection;
  std::int64_t count = 0;
};

/// Splits a flow into so many connections, which together use no more than it. Cycles drop out.
///
/// Without protection the flow's value is `count`. With link or node protection it is twice that,
/// and no link (or inner node) carries more than `count`; such a flow always splits into disjoint
/// pairs. Returns nothing if the flow is not of that kind.
std::optional<std::vector<Share>> decompose(const Graph& graph, NodeId from, NodeId to, Flow flow,
                                            std::int64_t count, Protection protection);

}  // namespace wdmplan
