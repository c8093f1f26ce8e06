#pragma once

#include "cost/bill.hpp"
#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/solution.hpp"

namespace wdmplan::ip_over_wdm {

/// The Gbit/s that a blueprint carries to and from each node.
PerNode<double> carried_demand(const Problem& problem,
                               const lightpath::LightpathSolution& solution);

/// What the core of a valid blueprint needs. `amplifier`, `equalizer` and `fiber_per_km` stand at
/// links, and all else at nodes, with a speed or a name from the catalog as its type.
Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution);

/// The ports between edge and core routers. A transparent core has no such rule.
std::optional<Money> edge_cost(const Problem& problem,
                               const lightpath::LightpathSolution& solution);

}  // namespace wdmplan::ip_over_wdm
