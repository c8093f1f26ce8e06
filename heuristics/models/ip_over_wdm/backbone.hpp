#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/path_router.hpp"
#include "heuristics/bound/fibers_only.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"

namespace wdmplan::ip_over_wdm {

/// The IP layer with one speed, where a lightpath is a fiber of the overlay. Its price has its
/// devices and its share of the routers, and `routers` has the rest of each router's price by its
/// number of lightpaths, as far as any router holds them.
struct Backbone {
  /// `units` is how many of the demands' units make a Gbit/s.
  Backbone(const Problem& problem, std::size_t speed, Amount units);

  step_cost::Fibers lightpaths;
  PerNode<std::vector<Money>> routers;
};

/// Packs the traffic into few lightpaths and cheap routers, with the search of `step-cost`, which
/// is the better at tight packings. Returns routes over the overlay; none if a demand has no route.
std::vector<Route> pack_backbone(const Problem& problem,
                                 const PerLink<CostEstimate>& lightpath_costs,
                                 const Settings& settings, const Control& control);

}  // namespace wdmplan::ip_over_wdm
