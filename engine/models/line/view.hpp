#pragma once

#include "cost/models/line/problem.hpp"
#include "engine/core/model.hpp"
#include "engine/core/plan.hpp"
#include "engine/core/plan_view.hpp"
#include "engine/models/line/config.hpp"

namespace wdmplan::line {

/// The links lit, the huts used, where regenerators stand, and the longest and tightest segments.
std::vector<SummaryRow> line_summary(const Plan& plan, const ModelConfig& config);

/// The routes, and a strip for each link that is lit.
PlanView view_of(const Plan& plan, const Problem& problem);

}  // namespace wdmplan::line
