#pragma once

#include "cost/line/problem.hpp"
#include "engine/picture.hpp"
#include "engine/plan.hpp"

namespace wdmplan::line {

/// The routes, and a strip for each link that is lit.
Picture picture_of(const Plan& plan, const Problem& problem);

}  // namespace wdmplan::line
