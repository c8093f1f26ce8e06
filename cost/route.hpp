#pragma once

#include <string>
#include <tuple>

#include "cost/demand.hpp"

namespace wdmplan {

/// The paths that carry all or part of a demand. Both run from the demand's `from` to its `to`.
struct Route {
  DemandId demand;
  Amount amount = 0;
  Path path;
  Path backup;  ///< Empty without protection.

  /// Returns references to the fields that distinguish two routes of the same demand, so that
  /// generic code can compare and assign them.
  template <class Self>
  static auto connection_of(Self& route) {
    return std::tie(route.path, route.backup);
  }
  friend bool operator==(const Route&, const Route&) = default;
};

/// Makes the backup the working path, and the working path the backup.
inline void swap_paths(Route& route) {
  route.path.swap(route.backup);
}

/// The part of a demand that a plan does not carry.
struct Unrouted {
  DemandId demand;
  Amount amount = 0;
  std::string reason;
};

/// Returns the amount of each demand that the routes do not carry.
template <class Routes>
PerDemand<Amount> missing_amounts(const PerDemand<Demand>& demands, const Routes& routes) {
  PerDemand<Amount> missing;
  missing.reserve(demands.size());
  for (const Demand& demand : demands) missing.push_back(demand.amount);
  for (const Route& route : routes) missing[route.demand] -= route.amount;
  return missing;
}

}  // namespace wdmplan
