#pragma once

#include "cost/models/grooming/problem.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::grooming {

/// Solves a `grooming` problem with the algorithm in `settings`, in the caller's TBB arena. It
/// packs circuits into lightpaths and routes those over fibers. If `control` stops it, returns the
/// best plan so far, but only after it has tried to route every demand once.
SolveResult<lightpath::LightpathSolution> solve(const Problem& problem, const Settings& settings,
                                                const Control& control);

}  // namespace wdmplan::grooming
