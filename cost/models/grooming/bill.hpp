#pragma once

#include "cost/bill.hpp"
#include "cost/models/grooming/problem.hpp"

namespace wdmplan::grooming {

/// Completes the routes of an opaque network to a solution, with the cheapest lightpaths for each
/// link's circuits.
lightpath::LightpathSolution equip_links(const Problem& problem, std::vector<Route> routes);

/// Lists the equipment that a valid solution needs. The links' own prices and `amplifier_per_km`
/// are listed by link, and the unit of the latter is one fiber over the whole link. All else is
/// listed by node. The type of a port, transponder or muxponder is the rate of its circuits.
Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution);

}  // namespace wdmplan::grooming
