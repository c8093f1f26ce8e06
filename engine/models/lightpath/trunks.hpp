#pragma once

#include <array>

#include "cost/models/lightpath/solution.hpp"
#include "engine/core/plan_view.hpp"
#include "engine/core/scenario.hpp"
#include "engine/support/named.hpp"

namespace wdmplan::lightpath {

/// The names for `Lightpath::has_muxponders`.
inline constexpr auto kDevices =
    std::to_array<Named<bool>>({{"transponder", false}, {"muxponder", true}});

/// Adds the lightpaths and the virtual routes to a view, and ties each route to the lightpaths that
/// may carry it. With `is_by_rate`, a lightpath carries only circuits of its own rate. All
/// lightpaths between two nodes get the direction of the first.
void add_trunks(const Instance& instance, const LightpathSolution& solution, bool is_by_rate,
                PlanView& view);

}  // namespace wdmplan::lightpath
