#pragma once

#include "cost/models/waveband/problem.hpp"
#include "heuristics/bound/fiber_bound.hpp"

namespace wdmplan::waveband {

/// Each lightpath takes its own cheapest way, as if every turn gave it its share of a group. Fibers
/// count at the rate of full ones, or else by a bound of their own. Every demand must have a route.
std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem);

}  // namespace wdmplan::waveband
