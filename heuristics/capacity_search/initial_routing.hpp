#pragma once

#include "heuristics/capacity_search/state.hpp"

namespace wdmplan::step_cost {

/// Fills an empty workbench with a first layout, as fast as can be: the given routes as far as they
/// fit, and whatever they leave on the fewest hops that have room, pinned demands first.
void build_initial_routing(CapacitySearchState& state, const HopBounds& hops,
                           std::span<const Route> given);

}  // namespace wdmplan::step_cost
