#pragma once

#include <string>

#include "cost/demand.hpp"

namespace wdmplan {

/// How all or part of a demand travels. Both paths run from the demand's `from` to its `to`.
struct Route {
  DemandId demand;
  Amount amount = 0;
  Path path;
  Path backup;  ///< Empty without protection.

  friend bool operator==(const Route&, const Route&) = default;
};

/// The part of a demand that a plan does not carry.
struct Unrouted {
  DemandId demand;
  Amount amount = 0;
  std::string reason;
};

}  // namespace wdmplan
