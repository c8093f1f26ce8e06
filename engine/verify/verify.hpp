#pragma once

#include "engine/io/input_error.hpp"
#include "engine/plan.hpp"
#include "engine/verify/violation.hpp"

namespace wdmplan {

/// Rechecks every rule and the price from the plan alone, and returns all that is wrong. The
/// plan's ids must be in range. A lower bound is only held against the cost, not proved again.
Violations verify(const Plan& plan, Remarks& remarks);

}  // namespace wdmplan
