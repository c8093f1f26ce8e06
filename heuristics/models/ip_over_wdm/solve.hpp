#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/solution.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::ip_over_wdm {

/// Solves an `ip-over-wdm` problem with the algorithm in `settings`, in the caller's TBB arena. It
/// routes IP traffic over lightpaths, and lightpaths over fibers. If `control` stops it, returns
/// the best plan so far, but only after it has tried to route every demand once.
SolveResult<lightpath::LightpathSolution> solve(const Problem& problem, const Settings& settings,
                                                const Control& control);

}  // namespace wdmplan::ip_over_wdm
