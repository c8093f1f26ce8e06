#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "heuristics/bound/fiber_bound.hpp"

namespace wdmplan::ip_over_wdm {

/// Returns an anytime lower bound for an `ip-over-wdm` problem, as the sum of a bound on each
/// layer. The IP layer needs routers and lightpaths for each router site's own demand. The optical
/// layer needs fibers for the traffic, each with its share of the optical switches. Every demand
/// must have a route.
std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem, const Control& control);

}  // namespace wdmplan::ip_over_wdm
