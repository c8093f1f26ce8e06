#pragma once

#include <span>

#include "cost/bill.hpp"
#include "cost/models/step_cost/problem.hpp"
#include "cost/route.hpp"

namespace wdmplan::step_cost {

/// Returns the wavelengths on each link, working and backup.
PerLink<Amount> link_loads(const Graph& graph, std::span<const Route> routes);

/// Lists the equipment that the routes need beyond the existing equipment. Items are named after
/// their catalog keys: `transponder` and `protection_switch` are billed at nodes; `oxc_base`,
/// `oxc_upgrade`, `fiber` and `fiber_per_km` at links, both ends counted. The two fiber items
/// appear only if they have a price, and the unit of `fiber_per_km` is one fiber over the whole
/// link. A link's own prices follow, as in `FiberTerms`.
Bill make_bill(const Problem& problem, std::span<const Route> routes);

/// Returns the existing equipment plus what `make_bill` buys for the routes.
ExistingEquipment existing_after(const Problem& problem, std::span<const Route> routes);

}  // namespace wdmplan::step_cost
