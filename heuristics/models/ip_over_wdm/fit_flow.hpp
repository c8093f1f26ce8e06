#pragma once

#include "cost/route.hpp"
#include "graph/graph.hpp"

namespace wdmplan::ip_over_wdm {

/// Routes all demands within given capacities, split in whole units. Traffic leaves overloaded
/// links, which grow dearer each time. Empty if that has not settled after many rounds.
std::optional<std::vector<Route>> fit_flow(const Graph& graph, const PerDemand<Demand>& demands,
                                           const PerLink<Amount>& capacity);

}  // namespace wdmplan::ip_over_wdm
