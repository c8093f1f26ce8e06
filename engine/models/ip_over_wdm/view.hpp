#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/solution.hpp"
#include "engine/core/model.hpp"
#include "engine/support/json_writer.hpp"

// Transit traffic passes a router site (PoP) without ending there: through the router (IP), or past
// it in a lightpath (WDM). Opacity is the share that goes through the router.
namespace wdmplan::ip_over_wdm {

/// Describes the lightpaths, the opacity overall and at the busiest PoPs, and the edge cost.
std::vector<SummaryRow> core_summary(const Problem& problem,
                                     const lightpath::LightpathSolution& solution);

/// Returns the total transit and opacity, the numbers of lightpaths and IP paths, and the edge
/// cost.
std::vector<Metric> core_metrics(const Problem& problem,
                                 const lightpath::LightpathSolution& solution);

/// Writes those metrics into a plan, and `nodes` with the transit and opacity of each PoP.
void write_transit(JsonWriter& json, const Problem& problem,
                   const lightpath::LightpathSolution& solution);

}  // namespace wdmplan::ip_over_wdm
