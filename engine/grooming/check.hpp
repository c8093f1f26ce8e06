#pragma once

#include "engine/grooming/keys.hpp"
#include "engine/plan.hpp"
#include "engine/verify/violation.hpp"

namespace wdmplan::grooming {

/// Checks routes, lightpaths, node sizes, the cost and the bill.
void check_plan(const Plan& plan, const Keys& keys, Violations& violations, Remarks& remarks);

}  // namespace wdmplan::grooming
