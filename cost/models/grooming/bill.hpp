#pragma once

#include "cost/bill.hpp"
#include "cost/models/grooming/problem.hpp"

namespace wdmplan::grooming {

/// Completes the routes of an opaque network to a solution, with the cheapest lightpaths for each
/// link's circuits.
lightpath::LightpathSolution equip_links(const Problem& problem, std::vector<Route> routes);

/// Lists the equipment that a valid solution needs. `amplifier_per_km` is listed by link, and its
/// unit is one fiber over the whole link; all else is listed by node. The type of a port,
/// transponder or muxponder is the rate of its circuits.
Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution);

}  // namespace wdmplan::grooming
