#pragma once

#include <string>
#include <vector>

#include "engine/failures/availability.hpp"

namespace wdmplan::failures {

/// Returns the lines of two tables for a terminal: the worst failures of each kind, and the least
/// available demands.
std::vector<std::string> table_lines(const Plan& plan, Outages outages);

}  // namespace wdmplan::failures
