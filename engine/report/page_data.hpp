#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/plan_view.hpp"

namespace wdmplan::report {

/// The JSON that the page's script works on, as `assets/data.js` describes it. It holds no `<`, so
/// it can stand in a script element.
std::string page_data(const Plan& plan, const PlanView& view);

}  // namespace wdmplan::report
