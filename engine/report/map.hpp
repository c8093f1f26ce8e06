#pragma once

#include "engine/core/plan_view.hpp"
#include "engine/report/placement.hpp"

namespace wdmplan::report {

/// An SVG that stands alone, of the links and their fill. In a page, each link is the element
/// `link-N`, and names that have no room appear as the map is zoomed.
std::string fiber_map(const Network& network, const PlanView& view, const Placement& placement);

/// The lightpath layer, over the fibers.
std::string lightpath_map(const Network& network, const PlanView& view, const Placement& placement);

}  // namespace wdmplan::report
