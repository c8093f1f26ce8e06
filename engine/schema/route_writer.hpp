#pragma once

#include <memory>
#include <string>

#include "engine/core/itinerary.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan {

/// Writes the members of routes and lightpaths into open objects. It escapes each name once, since
/// a large plan has millions of hops.
class RouteWriter {
 public:
  RouteWriter(JsonWriter& json, const Instance& instance);
  /// Shares the names of another, so that each thread can have its own at little cost.
  RouteWriter(JsonWriter& json, const RouteWriter& other)
      : json_(json), instance_(other.instance_), names_(other.names_) {}

  /// Writes `demand` and `amount`, and then as `write_paths` and `write_service` do.
  void write(const Route& route);
  /// Writes `path` and `backup` with their itineraries, but nothing of an empty path.
  void write_paths(NodeId from, const Path& path, const Path& backup);
  /// Writes `sites`, `km` and `ms` as far as they are known. A backup's keys start with `backup_`.
  void write_itinerary(Role role, const Itinerary& itinerary);
  /// Writes those of `id`, `rate` and `tags` that the demand has.
  void write_service(DemandId id);

  /// Writes a list of nodes by name, unless it is empty.
  void write_nodes(std::string_view key, const std::vector<NodeId>& nodes);

 private:
  /// Each name is quoted, and ends in the separator of a list.
  struct Names {
    PerNode<std::string> nodes;
    PerLink<std::string> links;
  };

  template <class Id>
  void write_names(std::string_view key, const std::vector<Id>& ids,
                   const IdVector<Id, std::string>& names);

  JsonWriter& json_;
  const Instance& instance_;
  std::shared_ptr<const Names> names_;
  std::string list_;  ///< Scratch space.
};

}  // namespace wdmplan
