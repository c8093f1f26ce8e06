#pragma once

#include "cost/models/waveband/problem.hpp"
#include "heuristics/bound/fiber_bound.hpp"

namespace wdmplan::waveband {

/// Returns an anytime lower bound for a `waveband` problem. Each lightpath takes its own cheapest
/// route, and saves ports at every transit node as if it were in a full group of lightpaths
/// switched together. Fibers count at the per-wavelength price of full ones, or by a separate
/// network design bound if that is higher. Every demand must have a route.
std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem, const Control& control);

}  // namespace wdmplan::waveband
