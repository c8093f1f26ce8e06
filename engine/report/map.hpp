#pragma once

#include "engine/core/plan_view.hpp"
#include "engine/report/placement.hpp"

namespace wdmplan::report {

/// Draws the links and their utilisation as a self-contained SVG. In a page, each link is the
/// element `link-N`, and names that have no room appear as the map is zoomed.
std::string fiber_map(const Network& network, const PlanView& view, const Placement& placement);

/// Draws the lightpath layer over the fibers.
std::string lightpath_map(const Network& network, const PlanView& view, const Placement& placement);

}  // namespace wdmplan::report
