#pragma once

#include "cost/route.hpp"
#include "engine/io/input_error.hpp"
#include "engine/scenario.hpp"

namespace wdmplan {

/// The routes of a saved plan that are valid in the instance, for a search to continue from.
///
/// Links are matched by id and demands by their ends, so the plan may come from a scenario with
/// other prices, links or traffic. A warning counts the routes that are left out.
std::vector<Route> read_start(const std::string& path, const Instance& instance, Remarks& remarks);

}  // namespace wdmplan
