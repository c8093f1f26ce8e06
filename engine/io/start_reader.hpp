#pragma once

#include "cost/route.hpp"
#include "engine/core/scenario.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Gives the settings as much of a saved plan as is valid in the instance, to continue from.
///
/// Links are matched by id, and demands as `match_demands` does, or else by their ends alone. So
/// the plan may come from a scenario with other prices, links or traffic. A warning counts the
/// routes that are left out.
void read_start(const std::string& path, const Instance& instance, Settings& settings,
                Diagnostics& diagnostics);

}  // namespace wdmplan
