#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "heuristics/bound/fiber_bound.hpp"

namespace wdmplan::ip_over_wdm {

/// Bounds each layer on its own: what each PoP needs for its own demand, and the fibers, with their
/// share of the optical nodes, that carry the flow. Every demand must have a route.
std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem);

}  // namespace wdmplan::ip_over_wdm
