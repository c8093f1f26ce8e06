#pragma once

#include "cost/waveband/catalog.hpp"
#include "engine/io/input_error.hpp"
#include "engine/plan.hpp"
#include "engine/verify/violation.hpp"

namespace wdmplan::waveband {

/// Checks paths, each demand's lightpaths, the ports, the cost and the bill.
void check_plan(const Plan& plan, const Catalog& catalog, Architecture architecture,
                Violations& violations, Remarks& remarks);

}  // namespace wdmplan::waveband
