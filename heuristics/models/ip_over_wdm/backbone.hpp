#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/path_router.hpp"
#include "heuristics/bound/fibers_only.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"

namespace wdmplan::ip_over_wdm {

/// The IP layer with one lightpath speed, restated as a single-layer `step-cost` problem. Its links
/// are the node pairs that a lightpath can join (the overlay), and each "fiber" that it buys is one
/// lightpath.
struct Backbone {
  /// Builds the problem for `problem.speeds()[speed]`, with `units` units of demand per Gbit/s.
  Backbone(const Problem& problem, std::size_t speed, Amount units);

  /// Returns whether `routers` would be small enough to build in a moment.
  static bool is_affordable(const Problem& problem, std::size_t speed);

  /// The problem. A lightpath's price covers its devices and a linear share of its two routers.
  step_cost::Fibers lightpaths;
  /// The rest of each node's router cost, indexed by the number of lightpaths that end there. The
  /// list stops where no router is large enough.
  PerNode<std::vector<Money>> routers;
};

/// Packs the IP traffic into few lightpaths and cheap routers with the `step-cost` search, which
/// finds tight packings better than the two-layer search. `lightpath_costs` estimates the optical
/// cost of one lightpath per node pair. Returns routes over the overlay, or none if some demand
/// cannot be routed.
std::vector<Route> pack_backbone(const Problem& problem,
                                 const PerLink<CostEstimate>& lightpath_costs,
                                 const Settings& settings, const Control& control);

}  // namespace wdmplan::ip_over_wdm
