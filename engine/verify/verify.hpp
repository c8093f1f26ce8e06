#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Rechecks every rule and the price from the plan alone, and returns all that is wrong. The
/// plan's ids must be in range. A lower bound is only held against the cost, not proved again.
Violations verify(const Plan& plan, Diagnostics& diagnostics);

}  // namespace wdmplan
