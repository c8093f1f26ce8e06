#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "cost/fiber_terms.hpp"
#include "engine/core/plan.hpp"
#include "engine/core/segment.hpp"

namespace wdmplan {

/// A route with all that must stay the same if its traffic is not to be interrupted.
struct LiveRoute : Route {
  std::vector<SegmentEnd> regenerators;  ///< In the order of the path.
  std::vector<SegmentEnd> backup_regenerators;
};

inline void swap_paths(LiveRoute& route) {
  route.path.swap(route.backup);
  route.regenerators.swap(route.backup_regenerators);
}

/// The equipment that stood before a plan, in the terms of a bill.
struct StandingEquipment {
  Bill all;
  Bill idle;  ///< The part that the plan does not use.

  void add(BillLine line, std::int64_t needed) {
    buy(all, line);
    line.quantity -= needed;
    buy(idle, std::move(line));
  }
  /// Adds a link's own prices. A lease ends with its fiber, but a setup cannot be undone.
  void add_fiber_terms(const Link& link, std::int64_t fibers, std::int64_t needed) {
    const FiberTerms terms(link);
    if (terms.fiber_price != Money())
      add({"fiber_price", link.name, fibers, terms.fiber_price}, needed);
    if (terms.setup_cost(fibers) != Money())
      add({"setup_price", link.name, 1, terms.setup_price}, 1);
  }
};

/// Gives each route to the owner of its demand, orders the routes by owner, and joins equal ones.
/// The routes that an owner takes over come before its own.
template <class AnyRoute>
void merge_routes(std::vector<AnyRoute>& routes, const PerDemand<DemandId>& owners) {
  std::ranges::stable_sort(routes, {}, [&owners](const AnyRoute& route) {
    return std::pair(owners[route.demand], owners[route.demand] == route.demand);
  });
  std::vector<AnyRoute> merged;
  std::ptrdiff_t first_of_owner = 0;
  for (AnyRoute& route : routes) {
    route.demand = owners[route.demand];
    if (!merged.empty() && merged.back().demand != route.demand)
      first_of_owner = std::ssize(merged);
    const auto twin =
        std::find_if(merged.begin() + first_of_owner, merged.end(), [&](const AnyRoute& other) {
          return AnyRoute::connection_of(other) == AnyRoute::connection_of(route);
        });
    if (twin == merged.end()) {
      merged.push_back(std::move(route));
    } else {
      twin->amount += route.amount;
    }
  }
  routes = std::move(merged);
}

/// What `engine/growth` needs to know about one instance of a model that takes `existing`. The
/// defaults serve a model whose routes are only paths.
class ModelGrowth {
 public:
  virtual ~ModelGrowth() = default;

  /// Returns the most load that a link can carry, which is 0 if no route may take it.
  [[nodiscard]] virtual Amount capacity(LinkId link) const = 0;
  /// Lists the equipment that stood before a valid design.
  [[nodiscard]] virtual StandingEquipment standing_equipment(const Design& design) const = 0;

  /// Returns the routes of a valid design, in their order.
  [[nodiscard]] virtual std::vector<LiveRoute> live_routes(const Design& design) const {
    std::vector<LiveRoute> routes;
    routes.reserve(design.routes.size());
    for (const Route& route : design.routes) routes.push_back({route});
    return routes;
  }
  /// Returns whether a route's regenerators work. Its paths are valid, and their links usable.
  [[nodiscard]] virtual bool allows_regenerators(const LiveRoute& /*route*/) const { return true; }
  /// Makes the instance's model keep the regenerators of the routes, which belong to the pinned
  /// demands that are numbered from `first`.
  virtual void pin_regenerators(std::span<const LiveRoute> /*routes*/, DemandId /*first*/,
                                Instance& /*instance*/) const {}
  /// Applies `merge_routes` to each form of the routes that the design holds.
  virtual void merge_parts(Design& design, const PerDemand<DemandId>& owners) const {
    merge_routes(design.routes, owners);
  }
};

}  // namespace wdmplan
