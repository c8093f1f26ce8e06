#pragma once

#include "cost/models/step_cost/problem.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::bench {

/// GLA as one would first write it, on `boost::dijkstra_shortest_paths`: the yardstick for the fast
/// one. It runs on one thread, takes unit demands without pins, and protects with link-disjoint
/// pairs. Its ties break as Boost's heap has them, so its plan may differ from the fast one's.
Score boost_gla(const step_cost::Problem& problem);

}  // namespace wdmplan::bench
