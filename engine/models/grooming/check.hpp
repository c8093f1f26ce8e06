#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/models/grooming/config.hpp"

namespace wdmplan::grooming {

/// Checks routes, lightpaths, node sizes, the cost and the bill.
void check_plan(const Plan& plan, const ModelConfig& config, Violations& violations,
                Diagnostics& diagnostics);

}  // namespace wdmplan::grooming
