#pragma once

#include "cost/models/grooming/problem.hpp"
#include "heuristics/bound/fiber_bound.hpp"

namespace wdmplan::grooming {

/// Returns an anytime lower bound for a `grooming` problem: the sum of separate bounds on the
/// devices (transponders and muxponders), the node equipment and the fibers. Every demand must have
/// a route.
std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem, const Control& control);

}  // namespace wdmplan::grooming
