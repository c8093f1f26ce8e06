#pragma once

#include "cost/models/lightpath/optical_ledger.hpp"

namespace wdmplan::lightpath {

/// For each pair of the overlay, a way within reach in the empty network.
struct Seeds {
  /// Searches on all threads.
  explicit Seeds(const OpticalProblem& problem);

  PerLink<Connection> ways;  ///< Empty where none was found.
  PerLink<Quote> tolls;      ///< The way's price on well-filled fibers; infinite without one.
};

}  // namespace wdmplan::lightpath
