#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/core/model_growth.hpp"

namespace wdmplan {

/// The routes that `keep: routes` fixes, in the terms of the new instance.
struct KeptRoutes {
  std::vector<LiveRoute> routes;  ///< They are valid, and fit together.
  /// The amount of each demand that is in service, whether or not its route could be kept.
  PerDemand<Amount> live;
  /// The valid routes that were freed because their demand may not be split, and has outgrown them.
  std::vector<Route> outgrown;
};

/// The traffic that is in service when an upgrade is planned.
struct Growth {
  /// The plan that `existing` names. It is null if the scenario is itself a plan with kept routes.
  std::shared_ptr<const Plan> old_plan;
  std::optional<KeptRoutes> kept;    ///< Set by `keep: routes`.
  bool has_keep_key = false;         ///< So the user has decided whether traffic may move.
  bool has_add_demands_key = false;  ///< So the user has decided whether old demands may go.
};

/// Returns the routes that the instance must keep, or null without `keep: routes`.
inline const KeptRoutes* kept_routes_of(const Instance& instance) {
  return instance.growth && instance.growth->kept ? &*instance.growth->kept : nullptr;
}

}  // namespace wdmplan
