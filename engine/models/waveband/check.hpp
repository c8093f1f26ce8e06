#pragma once

#include "cost/models/waveband/catalog.hpp"
#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"

namespace wdmplan::waveband {

/// Checks paths, each demand's lightpaths, the ports, the cost and the bill.
void check_plan(const Plan& plan, const Catalog& catalog, Architecture architecture,
                Violations& violations, Diagnostics& diagnostics);

}  // namespace wdmplan::waveband
