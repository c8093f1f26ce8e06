#pragma once

#include "cost/models/grooming/problem.hpp"
#include "heuristics/bound/fiber_bound.hpp"

namespace wdmplan::grooming {

/// Bounds the devices, the nodes and the fibers each on their own. Every demand must have a route.
std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem);

}  // namespace wdmplan::grooming
