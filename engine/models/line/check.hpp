#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/models/line/keys.hpp"

namespace wdmplan::line {

/// Checks amplifiers, regenerators, every segment, the cost and the bill. The paths must be sound.
void check_lines(const Plan& plan, const Keys& keys, Violations& violations, Remarks& remarks);

}  // namespace wdmplan::line
