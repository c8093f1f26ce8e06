#pragma once

#include "cost/models/line/problem.hpp"
#include "engine/core/picture.hpp"
#include "engine/core/plan.hpp"

namespace wdmplan::line {

/// The routes, and a strip for each link that is lit.
Picture picture_of(const Plan& plan, const Problem& problem);

}  // namespace wdmplan::line
