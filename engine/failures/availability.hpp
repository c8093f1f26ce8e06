#pragma once

#include <optional>

#include "engine/core/plan.hpp"
#include "engine/core/plan_view.hpp"

namespace wdmplan::failures {

constexpr double kHoursPerYear = 8760;

/// How often fiber is cut, and for how long. The defaults are placeholders.
struct Outages {
  static constexpr double kMost = 1e6;  ///< The limit on both numbers.

  double cuts = 2;  ///< For each 1,000 km and year.
  double repair_hours = 12;
};

struct Availability {
  /// The share of the time that the demand's routes are up, as their mean by amount. It is 0 if all
  /// of the demand is unrouted, and empty if its amount is 0 or one of its links has no length.
  std::optional<double> share;
  bool is_lower_bound = false;  ///< Some traffic rides lightpaths that are not known exactly.
  Amount unrouted = 0;          ///< It has no route, and so no part in the mean.
};

/// Returns the availability of each demand, if links fail independently and nodes never do. A path
/// is up when all its links are, and a route when either path is.
PerDemand<Availability> availabilities(const Plan& plan, const PlanView& view, Outages outages);

}  // namespace wdmplan::failures
