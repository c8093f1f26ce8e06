#pragma once

#include "engine/core/scenario.hpp"
#include "engine/formats/import.hpp"
#include "engine/formats/omissions.hpp"
#include "engine/io/place_lists.hpp"
#include "engine/verify/path_rules.hpp"
#include "graph/shortest_path.hpp"

namespace wdmplan {

/// A node that a working path is asked to visit.
struct Waypoint {
  NodeId node;
  bool is_loose = false;  ///< It is only a wish.
};

/// Returns the nodes of the waypoints that are not loose.
std::vector<NodeId> strict_nodes(const std::vector<Waypoint>& waypoints);

/// Turns the names in an imported demand's rules into nodes and links. What does not fit the
/// network is left out, and noted for a warning.
class RouteResolver {
 public:
  RouteResolver(const Instance& instance, const Graph& graph, const NetworkNames& names,
                formats::Omissions& omissions);

  /// Sets the demand's pins, the places that it avoids and its strict hops. Returns all its hops.
  std::vector<Waypoint> resolve(const formats::RouteNames& route, Demand& demand);

 private:
  PlaceList places_in(std::string_view text, std::string_view key, PlaceFinder::Prefer prefer);
  void avoid(const PlaceList& list, Demand& demand);
  std::vector<Waypoint> waypoints_of(const formats::RouteNames& route, Demand& demand);
  NodeId entry_to(LinkId link, NodeId previous, NodeId next);
  Path pin_of(std::string_view text, std::string_view key, const Demand& demand);
  [[nodiscard]] std::optional<Path> links_between(const std::vector<Place>& nodes,
                                                  const Demand& demand) const;
  void check_backup(Demand& demand);

  const Instance& instance_;
  const Graph& graph_;
  const NetworkNames& names_;
  formats::Omissions& omissions_;
  PlaceFinder places_;
  PathRules rules_;
  PathFinder shortest_;
  std::size_t line_ = 0;  ///< Of the demand at hand.
};

}  // namespace wdmplan
