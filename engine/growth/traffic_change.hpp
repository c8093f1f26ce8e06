#pragma once

#include <vector>

#include "engine/growth/matching.hpp"

namespace wdmplan {

/// What a new plan does with the traffic that an old one carries, in the model's unit.
struct TrafficChange {
  std::vector<DemandMatch> matches;
  PerDemand<double> moved_by_demand;  ///< Of the new plan.
  double live = 0;                    ///< All that the old plan carries.
  double moved = 0;
  double unlisted = 0;  ///< Not carried, because the new demands do not ask for it.
  double unrouted = 0;  ///< Not carried, although they do.

  [[nodiscard]] double dropped() const { return unlisted + unrouted; }
};

/// Compares the routes of two valid plans of one model.
///
/// Traffic has moved if a path or a regenerator of its route has changed. In a model with two
/// layers, it has also moved if it changes lightpaths at other nodes, or if a lightpath between two
/// of those nodes has moved. A swap of working path and backup is no move, since both carry the
/// signal at all times. Nor is gaining or losing a backup.
TrafficChange compare_traffic(const Plan& old, const Plan& plan);

}  // namespace wdmplan
