#pragma once

#include "cost/models/waveband/bill.hpp"
#include "engine/core/model.hpp"

namespace wdmplan::waveband {

/// Visits each route's path and backup as one segment, as wide as a lightpath of its class.
void for_each_band_path(const Plan& plan, const Catalog& catalog, const SegmentVisitor& visit);

/// Adds the routes in Gbit/s, the lit fibers, and the ports of each node.
void add_bands(const Plan& plan, const Catalog& catalog, const Equipment& equipment,
               PlanView& view);

/// Says how many ports and groups there are, and which node has the most ports.
std::vector<SummaryRow> port_summary(const Network& network, const Equipment& equipment);

}  // namespace wdmplan::waveband
