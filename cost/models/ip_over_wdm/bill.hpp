#pragma once

#include "cost/bill.hpp"
#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/solution.hpp"

namespace wdmplan::ip_over_wdm {

/// Returns the Gbit/s of routed traffic that begins or ends at each node.
PerNode<double> carried_demand(const Problem& problem,
                               const lightpath::LightpathSolution& solution);

/// Lists the core equipment that a valid solution needs. `amplifier`, `equalizer` and
/// `fiber_per_km` are listed by link. All else is listed by node, with a speed or a catalog name as
/// its type.
Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution);

/// Returns the cost of the ports between edge and core routers. It is empty for a transparent core,
/// for which the model does not define it.
std::optional<Money> edge_cost(const Problem& problem,
                               const lightpath::LightpathSolution& solution);

}  // namespace wdmplan::ip_over_wdm
