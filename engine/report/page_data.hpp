#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/plan_view.hpp"

namespace wdmplan::report {

/// Returns the JSON that the page's script works on, as `assets/data.js` describes it. It holds no
/// `<`, so it is safe inside a script element.
std::string page_data(const Plan& plan, const PlanView& view);

}  // namespace wdmplan::report
