#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "heuristics/anneal/annealer.hpp"
#include "heuristics/models/lightpath/initial_routes.hpp"
#include "heuristics/models/lightpath/two_layer_routing.hpp"

namespace wdmplan::ip_over_wdm {

/// Whether `resize_lightpaths` applies: there are routers, and few enough PoPs to list all cuts.
bool can_resize(const Problem& problem);

/// Anneals the numbers and routes of a complete plan's lightpaths, and routes the flow only when
/// they promise a new best plan. That finds plans which fill several lightpaths to the brim at
/// once, and which no rerouting of traffic leads to. Returns the start unless it finds better.
SearchResult<lightpath::TwoLayerRouting> resize_lightpaths(
    const Problem& problem, const lightpath::InitialLightpathRoutes& initial_routes,
    lightpath::TwoLayerRouting start, const lightpath::MakeBound& make_bound,
    const Settings& settings, const Control& control);

}  // namespace wdmplan::ip_over_wdm
