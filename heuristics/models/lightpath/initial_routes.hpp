#pragma once

#include "cost/models/lightpath/optical_evaluator.hpp"

namespace wdmplan::lightpath {

/// For each pair of nodes that a lightpath might join, a first route within reach: the cheapest in
/// the empty network, with links priced as if their fibers were full.
struct InitialLightpathRoutes {
  /// Searches on all threads.
  explicit InitialLightpathRoutes(const OpticalProblem& problem);

  PerLink<Connection> connections;        ///< Empty where none was found.
  PerLink<CostEstimate> lightpath_costs;  ///< That route's price, or infinite if there is none.
};

}  // namespace wdmplan::lightpath
