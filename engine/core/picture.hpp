#pragma once

#include "cost/route.hpp"

namespace wdmplan {

/// A valid plan as a report shows it, in terms that all models share.
struct Picture {
  /// Fibers in a row: a route's own, or those of some lightpaths.
  struct Way {
    Path path;
    Path backup;
    std::int64_t lightpaths = 0;  ///< 0 for a route's own.
  };
  /// Part of a demand, in the demand's unit.
  struct Ride {
    DemandId demand;
    double amount = 0;
    std::size_t way = 0;      ///< Its own, if it has no `via`.
    std::vector<NodeId> via;  ///< Where its lightpaths begin and end.
  };
  /// In wavelengths.
  struct Fill {
    Amount load = 0;
    Amount capacity = 0;
  };

  std::vector<Way> ways;
  std::vector<Ride> rides;
  PerLink<Fill> fills;

  // A model fills in those that it has.

  /// What stands along a link, by km from its `from`.
  struct Strip {
    LinkId link;
    std::vector<double> amplifiers;
    std::vector<std::pair<double, Amount>> regenerators;  ///< At its ends too.
  };
  /// The lightpaths between two nodes.
  struct Bundle {
    NodeId from;
    NodeId to;
    std::int64_t lightpaths = 0;
    std::vector<std::size_t> ways;
  };

  std::vector<Strip> strips;
  std::vector<Bundle> bundles;
  PerNode<std::optional<double>> opacity;  ///< In percent.
  PerNode<std::int64_t> ports;

  /// Empty for a ride on lightpaths.
  [[nodiscard]] Way own_way(const Ride& ride) const {
    return ride.via.empty() ? ways[ride.way] : Way();
  }

  /// Gives the route a way and a ride of its own, and loads its links.
  void add(const Route& route, double amount, Amount wavelengths) {
    rides.push_back({route.demand, amount, ways.size()});
    add({route.path, route.backup}, wavelengths);
  }
  void add(Way way, Amount wavelengths) {
    for (const Path* path : {&way.path, &way.backup}) {
      for (const LinkId link : *path) fills[link].load += wavelengths;
    }
    ways.push_back(std::move(way));
  }
  /// Gives each link as many fibers as its load needs.
  void light_fibers(Amount wavelengths) {
    for (Fill& fill : fills)
      fill.capacity = (fill.load + wavelengths - 1) / wavelengths * wavelengths;
  }

  /// For routes whose amounts are wavelengths.
  static Picture of_routes(const Network& network, const std::vector<Route>& routes) {
    Picture picture{.fills = PerLink<Fill>(network.links.size())};
    for (const Route& route : routes)
      picture.add(route, static_cast<double>(route.amount), route.amount);
    return picture;
  }
};

}  // namespace wdmplan
