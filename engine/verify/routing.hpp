#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"

namespace wdmplan {

/// Checks that each route has valid paths, and keeps its demand's protection, pins and rules.
/// Returns whether every path can be followed from end to end.
bool check_routes(const Plan& plan, Violations& violations);

/// Checks that each demand's routed and unrouted parts add up to its amount.
void check_amounts(const Plan& plan, Violations& violations);

/// Names a demand for messages: "demand 3 (A to B)", or by its id "demand 'S1' (A to B)".
std::string describe(const Instance& instance, DemandId id);

}  // namespace wdmplan
