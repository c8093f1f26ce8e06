#pragma once

#include <span>

#include "cost/bill.hpp"
#include "cost/models/step_cost/problem.hpp"
#include "cost/route.hpp"

namespace wdmplan::step_cost {

/// The wavelengths on each link, working and backup.
PerLink<Amount> link_loads(const Graph& graph, std::span<const Route> routes);

/// What the routes need beyond what stands. Items are named after their catalog keys: `transponder`
/// and `protection_switch` stand at nodes; `oxc_base`, `oxc_upgrade`, `fiber` and `fiber_per_km` at
/// links, both ends counted. The two fiber items appear only if they have a price, and the unit of
/// `fiber_per_km` is one fiber over the whole link.
Bill make_bill(const Problem& problem, std::span<const Route> routes);

/// What stands once that is bought.
ExistingEquipment existing_after(const Problem& problem, std::span<const Route> routes);

}  // namespace wdmplan::step_cost
