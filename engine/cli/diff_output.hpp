#pragma once

#include <iosfwd>
#include <vector>

#include "engine/core/model.hpp"
#include "engine/growth/plan_diff.hpp"

namespace wdmplan::cli {

/// Returns what `wdmplan diff` prints: a row for each site and each demand that differs.
std::vector<SummaryRow> summarise_diff(const Plan& old, const Plan& plan, const PlanDiff& diff);

void write_diff_json(std::ostream& out, const Plan& old, const Plan& plan, const PlanDiff& diff);

}  // namespace wdmplan::cli
