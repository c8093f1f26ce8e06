#pragma once

#include "cost/models/lightpath/optical_evaluator.hpp"

namespace wdmplan::lightpath {

/// For each pair of the overlay, a way within reach in the empty network.
struct InitialLightpathRoutes {
  /// Searches on all threads.
  explicit InitialLightpathRoutes(const OpticalProblem& problem);

  PerLink<Connection> connections;  ///< Empty where none was found.
  PerLink<CostEstimate>
      lightpath_costs;  ///< The way's price on well-filled fibers; infinite without one.
};

}  // namespace wdmplan::lightpath
