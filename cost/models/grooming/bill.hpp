#pragma once

#include "cost/bill.hpp"
#include "cost/models/grooming/problem.hpp"

namespace wdmplan::grooming {

/// Opaque routes, with the cheapest lightpaths for each link.
lightpath::LightpathSolution equip_links(const Problem& problem, std::vector<Route> routes);

/// What a valid blueprint needs. `amplifier_per_km` stands at links, for one fiber over the whole
/// link, and all else at nodes. Ports and devices have their circuits' rate as their type.
Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution);

}  // namespace wdmplan::grooming
