#pragma once

#include "engine/line/keys.hpp"
#include "engine/plan.hpp"
#include "engine/verify/violation.hpp"

namespace wdmplan::line {

/// Checks amplifiers, regenerators, every segment, the cost and the bill. The paths must be sound.
void check_lines(const Plan& plan, const Keys& keys, Violations& violations, Remarks& remarks);

}  // namespace wdmplan::line
