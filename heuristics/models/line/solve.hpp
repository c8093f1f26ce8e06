#pragma once

#include "cost/models/line/problem.hpp"
#include "cost/models/line/solution.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::line {

/// How the `line` model chooses routes, regenerators and amplifier sites (huts).
enum class LineDesign {
  joint,  ///< Huts, routes and regenerators are chosen together.
  /// The sequential method of Birkan et al. (2005): huts link by link, then routes priced as if
  /// converted at every node (opaque), then regenerators as late as possible.
  per_link,
};

/// Solves a `line` problem with the algorithm in `settings`, in the caller's TBB arena. If
/// `control` stops it, returns the best plan so far, but only after it has tried to route every
/// demand once.
SolveResult<LineSolution> solve(const Problem& problem, LineDesign design, const Settings& settings,
                                const Control& control);

/// Equips the given routes by the `per_link` method: chooses each link's huts on its own, and
/// regenerates each path as late as possible.
LineSolution design_per_link(const Problem& problem, std::span<const wdmplan::Route> routes);

}  // namespace wdmplan::line
