#pragma once

#include "engine/core/picture.hpp"
#include "engine/core/plan.hpp"

namespace wdmplan::report {

/// The JSON that the page's script works on, as `assets/data.js` describes it. It holds no `<`, so
/// it can stand in a script element.
std::string page_data(const Plan& plan, const Picture& picture);

}  // namespace wdmplan::report
