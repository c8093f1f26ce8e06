#pragma once

#include <span>

#include "cost/models/step_cost/problem.hpp"
#include "engine/core/model.hpp"

namespace wdmplan::step_cost {

/// Visits each link of each path as a segment, since the network converts at every node.
void for_each_hop(const Plan& plan, const SegmentVisitor& visit);

/// Says how many links and fibers are lit, and which links carry the most.
std::vector<SummaryRow> link_summary(const Problem& problem, std::span<const Route> routes);

}  // namespace wdmplan::step_cost
