#pragma once

#include "heuristics/capacity_search/state.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::step_cost {

/// Builds a first plan in an empty search state, for speed rather than cost. Keeps the `given`
/// routes as far as they fit, then routes the remaining traffic on the fewest hops that have room,
/// starting with demands whose paths are pinned. Traffic that does not fit, or that remains when
/// `control` cuts the plan off, stays unrouted.
void build_initial_routing(CapacitySearchState& state, const HopBounds& hops,
                           std::span<const Route> given, const Control& control);

}  // namespace wdmplan::step_cost
