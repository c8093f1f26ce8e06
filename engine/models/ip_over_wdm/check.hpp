#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/models/ip_over_wdm/config.hpp"

namespace wdmplan::ip_over_wdm {

/// Checks flows, lightpaths, routers, optical nodes, the cost and the bill.
void check_plan(const Plan& plan, const ModelConfig& config, Violations& violations,
                Diagnostics& diagnostics);

}  // namespace wdmplan::ip_over_wdm
