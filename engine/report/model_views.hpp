#pragma once

#include "engine/core/plan_view.hpp"
#include "engine/report/placement.hpp"

namespace wdmplan::report {

/// Returns a card for each optional part of the view: equipment along links, lightpaths, opacity
/// and ports.
std::string model_views(const Network& network, const PlanView& view, const Placement& placement);

}  // namespace wdmplan::report
