#pragma once

#include <string>
#include <vector>

#include "engine/core/plan.hpp"

namespace wdmplan {

/// Records in a valid upgrade what it keeps, moves and drops of the live traffic. A move or a loss
/// that the user has not asked for adds a warning to the design.
void record_live_traffic(Plan& plan);

/// Puts what became of the live traffic in words.
std::string describe(const Model& model, const LiveTraffic& live);

/// Returns the summary's lines on a plan's live traffic.
std::vector<std::string> describe_live_traffic(const Plan& plan);

}  // namespace wdmplan
