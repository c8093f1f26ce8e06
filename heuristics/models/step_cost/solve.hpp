#pragma once

#include "cost/models/step_cost/problem.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::step_cost {

/// Routes the demands of a `step-cost` problem so that the fibers and modules they need cost as
/// little as possible. Runs the algorithm chosen in `settings`, in the caller's TBB arena. When
/// told to stop it returns its best plan so far, but only after it has tried every demand once.
SolveResult<Routing<Route>> solve(const Problem& problem, const Settings& settings,
                                  const Control& control);

}  // namespace wdmplan::step_cost
