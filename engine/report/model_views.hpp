#pragma once

#include "engine/core/plan_view.hpp"
#include "engine/report/placement.hpp"

namespace wdmplan::report {

/// The cards for whatever a model has added to its picture: strips, lightpaths, opacity and ports.
std::string model_views(const Network& network, const PlanView& view, const Placement& placement);

}  // namespace wdmplan::report
