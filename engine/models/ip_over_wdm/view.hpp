#pragma once

#include "engine/core/model.hpp"
#include "engine/models/ip_over_wdm/config.hpp"
#include "engine/support/json_writer.hpp"

// Transit traffic passes a router site (PoP) without ending there: through the router (IP), or past
// it in a lightpath (WDM). Opacity is the share that goes through the router.
namespace wdmplan::ip_over_wdm {

/// Describes the lightpaths, the opacity overall and at the busiest PoPs, and the edge cost.
std::vector<SummaryRow> core_summary(const Plan& plan, const ModelConfig& config);

/// Returns the total transit and opacity, the numbers of lightpaths and IP paths, and the edge
/// cost.
std::vector<Metric> core_metrics(const Plan& plan, const ModelConfig& config);

/// Writes those metrics into a plan, and `nodes` with the transit and opacity of each PoP.
void write_transit(JsonWriter& json, const Plan& plan, const ModelConfig& config);

}  // namespace wdmplan::ip_over_wdm
