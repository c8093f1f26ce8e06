#pragma once

#include "cost/models/line/problem.hpp"
#include "engine/core/model.hpp"
#include "engine/core/plan.hpp"
#include "engine/core/plan_view.hpp"
#include "engine/models/line/config.hpp"

namespace wdmplan::line {

/// Describes the lit links, the amplified huts, the regeneration sites, the longest segment, and
/// the one with the most PMD.
std::vector<SummaryRow> line_summary(const Plan& plan, const ModelConfig& config);

/// Visits the segments between each path's terminals and regenerators.
void trace_segments(const Plan& plan, const ModelConfig& config, const SegmentVisitor& visit);

/// Adds the routes, and the capacity, amplifiers and regenerators of each lit link.
void add_lines(const Plan& plan, const Problem& problem, PlanView& view);

}  // namespace wdmplan::line
