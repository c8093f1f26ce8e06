#pragma once

#include <string_view>

#include "cost/route.hpp"

namespace wdmplan {

/// A valid plan as a report shows it, in terms that all models share.
struct PlanView {
  /// The paths of one route, or of a group of equal lightpaths.
  struct FiberRoute {
    Path path;
    Path backup;
    std::int64_t lightpaths = 0;  ///< 0 if the paths are a route's.

    // The members below describe lightpaths only.

    std::size_t entry = 0;  ///< An index into the plan's `lightpaths`.
    NodeId from;
    NodeId to;
    double gbps = 0;          ///< Their speed, or the rate of their circuits.
    std::string_view device;  ///< Empty if the model has only one kind.
    double capacity = 0;      ///< Of all of them, in the demands' unit.

    [[nodiscard]] const Path& path_in(Role role) const {
      return role == Role::working ? path : backup;
    }
  };
  /// The lightpaths that some traffic shares between two nodes, as indexes into `fiber_routes`. All
  /// run in the same direction. A plan does not say which of them carries which demand.
  using Trunk = std::vector<std::size_t>;
  /// Part of a demand, in the demand's unit.
  struct DemandFlow {
    DemandId demand;
    double amount = 0;
    std::size_t fiber_route = 0;      ///< An index into `fiber_routes`; unused if there is a `via`.
    std::vector<NodeId> via;          ///< Where its lightpaths begin and end.
    std::vector<std::size_t> trunks;  ///< Indexes into `trunks`, one for each step of `via`.
  };
  /// The load and the lit capacity of a link, in wavelengths.
  struct LinkUsage {
    Amount load = 0;
    Amount capacity = 0;
  };

  std::vector<FiberRoute> fiber_routes;
  std::vector<DemandFlow> flows;
  PerLink<LinkUsage> usages;

  // The members below are optional: a model fills in those that apply to it.

  /// The equipment along a link, by km from its `from`.
  struct LinkSites {
    LinkId link;
    std::vector<double> amplifiers;
    std::vector<std::pair<double, Amount>> regenerators;  ///< Including those at its ends.
  };
  /// The lightpaths between two nodes.
  struct VirtualLink {
    NodeId from;
    NodeId to;
    std::int64_t lightpaths = 0;
    std::vector<std::size_t> fiber_routes;
  };

  std::vector<LinkSites> equipped_links;
  std::vector<VirtualLink> virtual_links;
  std::vector<Trunk> trunks;
  PerNode<std::optional<double>> opacity;  ///< In percent.
  PerNode<std::int64_t> ports;

  /// Returns the flow's own paths. They are empty if the flow travels on lightpaths.
  [[nodiscard]] const FiberRoute& own_fiber_route(const DemandFlow& flow) const {
    static const FiberRoute kNone{};
    return flow.via.empty() ? fiber_routes[flow.fiber_route] : kNone;
  }

  /// Adds a flow of `amount` with the route's paths as its own fiber route.
  void add_route(const Route& route, double amount) {
    flows.push_back({route.demand, amount, fiber_routes.size()});
    fiber_routes.push_back({route.path, route.backup});
  }
  /// Adds routes whose amounts are in their demands' unit.
  void add_routes(const std::vector<Route>& routes) {
    for (const Route& route : routes) add_route(route, static_cast<double>(route.amount));
  }
  /// Gives each link as many fibers as its load needs.
  void light_fibers(Amount wavelengths) {
    for (LinkUsage& usage : usages)
      usage.capacity = (usage.load + wavelengths - 1) / wavelengths * wavelengths;
  }
};

}  // namespace wdmplan
