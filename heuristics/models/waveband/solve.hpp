#pragma once

#include "cost/models/waveband/problem.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::waveband {

/// Solves a `waveband` problem with the algorithm in `settings`, in the caller's TBB arena. It
/// routes lightpaths so that they can share switch ports as bands of wavelengths. If `control`
/// stops it, returns the best plan so far, but only after it has tried to route every demand once.
/// A demand is routed whole or not at all.
SolveResult<WavebandSolution> solve(const Problem& problem, const Settings& settings,
                                    const Control& control);

}  // namespace wdmplan::waveband
