#pragma once

#include "cost/models/lightpath/optical_evaluator.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::lightpath {

/// For each pair of nodes that a lightpath might join, a first route within reach: the cheapest in
/// the empty network, with links priced as if their fibers were full.
struct InitialLightpathRoutes {
  /// Searches on all threads, until `control` cuts the plan off. Unless `needs_every_pair`, a large
  /// overlay does without the pairs that are hard to route, as far as it stays connected.
  InitialLightpathRoutes(const OpticalProblem& problem, bool needs_every_pair,
                         const Control& control);

  PerLink<Connection> connections;        ///< Empty where none was found.
  PerLink<CostEstimate> lightpath_costs;  ///< That route's price, or infinite if there is none.
};

}  // namespace wdmplan::lightpath
