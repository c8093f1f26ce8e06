#pragma once

#include "cost/models/line/problem.hpp"
#include "cost/models/line/solution.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::line {

enum class LineDesign {
  joint,     ///< Huts, routes and regenerators are chosen together.
  per_link,  ///< The paper's method: huts by link, routes at opaque prices, late regenerators.
};

/// Runs the chosen algorithm in the caller's TBB arena. When told to stop it returns its best plan
/// so far, but only after it has tried every demand once.
SolveResult<LineSolution> solve(const Problem& problem, LineDesign design, const Settings& settings,
                                const Control& control);

/// The paper's design for some routes: its huts, and each path regenerated as late as it can be.
LineSolution design_per_link(const Problem& problem, std::span<const wdmplan::Route> routes);

}  // namespace wdmplan::line
