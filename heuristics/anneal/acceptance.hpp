#pragma once

#include <cmath>

#include "cost/demand.hpp"
#include "heuristics/anneal/random.hpp"

// The Metropolis rule of simulated annealing, which both searches use.
namespace wdmplan {

/// Draws the most energy that the next move may add. Drawing it before the move, and not after,
/// lets a move give up as soon as it cannot be accepted.
inline double draw_allowance(double temperature, Random& random) {
  return -temperature * std::log(random.uniform());
}

/// Returns whether to keep a valid move. Routing more traffic always wins, and routing less always
/// loses. Only otherwise is `fits_allowance` called, which compares the energy.
template <class FitsAllowance>
bool is_acceptable(Amount newly_routed, const FitsAllowance& fits_allowance) {
  return newly_routed != 0 ? newly_routed > 0 : fits_allowance();
}

}  // namespace wdmplan
