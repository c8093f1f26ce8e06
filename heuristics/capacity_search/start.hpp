#pragma once

#include "heuristics/capacity_search/workbench.hpp"

namespace wdmplan::step_cost {

/// Fills an empty workbench with a first layout, as fast as can be: the given routes as far as they
/// fit, and whatever they leave on the fewest hops that have room, pinned demands first.
void lay_out_start(Workbench& bench, const HopBounds& hops, std::span<const Route> given);

}  // namespace wdmplan::step_cost
