#pragma once

#include "cost/bill.hpp"
#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/solution.hpp"

namespace wdmplan::ip_over_wdm {

/// Lists the core equipment that a valid solution needs. `amplifier`, `equalizer`, `fiber_per_km`
/// and the links' own prices are listed by link. All else is listed by node, with a speed or a
/// catalog name as its type.
Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution);

/// Returns the cost of the ports between edge and core routers. The model does not define it for a
/// transparent core.
Money edge_cost(const Catalog& catalog, const PerDemand<Demand>& demands,
                const lightpath::LightpathSolution& solution);

}  // namespace wdmplan::ip_over_wdm
