#pragma once

#include "cost/models/grooming/problem.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::grooming {

/// Runs the chosen algorithm in the caller's TBB arena. When told to stop it returns its best plan
/// so far, but only after it has tried every demand once.
SolveResult<lightpath::LightpathSolution> solve(const Problem& problem, const Settings& settings,
                                                const Control& control);

}  // namespace wdmplan::grooming
