#pragma once

#include "cost/route.hpp"

namespace wdmplan {

/// A valid plan as a report shows it, in terms that all models share.
struct PlanView {
  /// Fibers in a row: a route's own, or those of some lightpaths.
  struct FiberRoute {
    Path path;
    Path backup;
    std::int64_t lightpaths = 0;  ///< 0 for a route's own.
  };
  /// Part of a demand, in the demand's unit.
  struct DemandFlow {
    DemandId demand;
    double amount = 0;
    std::size_t fiber_route = 0;  ///< Its own, if it has no `via`.
    std::vector<NodeId> via;      ///< Where its lightpaths begin and end.
  };
  /// In wavelengths.
  struct LinkUsage {
    Amount load = 0;
    Amount capacity = 0;
  };

  std::vector<FiberRoute> fiber_routes;
  std::vector<DemandFlow> flows;
  PerLink<LinkUsage> usages;

  // A model fills in those that it has.

  /// What stands along a link, by km from its `from`.
  struct LinkSites {
    LinkId link;
    std::vector<double> amplifiers;
    std::vector<std::pair<double, Amount>> regenerators;  ///< At its ends too.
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
  PerNode<std::optional<double>> opacity;  ///< In percent.
  PerNode<std::int64_t> ports;

  /// Empty for a ride on lightpaths.
  [[nodiscard]] FiberRoute own_fiber_route(const DemandFlow& flow) const {
    return flow.via.empty() ? fiber_routes[flow.fiber_route] : FiberRoute();
  }

  /// Gives the route a way and a ride of its own, and loads its links.
  void add(const Route& route, double amount, Amount wavelengths) {
    flows.push_back({route.demand, amount, fiber_routes.size()});
    add({route.path, route.backup}, wavelengths);
  }
  void add(FiberRoute fiber_route, Amount wavelengths) {
    for (const Path* path : {&fiber_route.path, &fiber_route.backup}) {
      for (const LinkId link : *path) usages[link].load += wavelengths;
    }
    fiber_routes.push_back(std::move(fiber_route));
  }
  /// Gives each link as many fibers as its load needs.
  void light_fibers(Amount wavelengths) {
    for (LinkUsage& usage : usages)
      usage.capacity = (usage.load + wavelengths - 1) / wavelengths * wavelengths;
  }

  /// For routes whose amounts are wavelengths.
  static PlanView of_routes(const Network& network, const std::vector<Route>& routes) {
    PlanView view{.usages = PerLink<LinkUsage>(network.links.size())};
    for (const Route& route : routes)
      view.add(route, static_cast<double>(route.amount), route.amount);
    return view;
  }
};

}  // namespace wdmplan
