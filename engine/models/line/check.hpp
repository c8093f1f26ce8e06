#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/models/line/config.hpp"

namespace wdmplan::line {

/// Checks amplifiers, regenerators, every segment, the fibers, the cost and the bill. The paths
/// must be sound.
void check_lines(const Plan& plan, const ModelConfig& config, Violations& violations,
                 Diagnostics& diagnostics);

}  // namespace wdmplan::line
