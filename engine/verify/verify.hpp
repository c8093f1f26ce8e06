#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Checks every rule and the cost from the plan alone, and returns all violations. The plan's ids
/// must be in range. A lower bound is only compared with the cost, not proved again.
Violations verify(const Plan& plan, Diagnostics& diagnostics);

}  // namespace wdmplan
