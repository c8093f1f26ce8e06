#pragma once

#include <optional>
#include <vector>

#include "engine/core/model_growth.hpp"

namespace wdmplan {

/// Puts the nodes, links, routes and demands of an old plan in the terms of a new network. Nodes
/// and links are matched by name. Both networks must outlive it.
class Translation {
 public:
  Translation(const Network& old_network, const Network& network);

  [[nodiscard]] std::optional<NodeId> node(NodeId old) const { return nodes_[old]; }
  /// Returns the same nodes, or an empty list if one is gone.
  [[nodiscard]] std::vector<NodeId> nodes(const std::vector<NodeId>& old, bool is_reversed) const;
  /// Returns the same path, or an empty one if a link is gone.
  [[nodiscard]] Path path(const Path& old, bool is_reversed) const;
  /// Translates both paths with their regenerators. A path is left empty if any of it is gone.
  [[nodiscard]] LiveRoute route(const LiveRoute& old, bool is_reversed) const;
  /// Returns the same demand, or nothing if one of its ends is gone. Its rules lose the nodes and
  /// links that are gone, and a pin that has such a link is dropped.
  [[nodiscard]] std::optional<Demand> demand(Demand old) const;

 private:
  [[nodiscard]] std::optional<SegmentEnd> site(const SegmentEnd& old) const;

  const Network& old_network_;
  const Network& network_;
  PerNode<std::optional<NodeId>> nodes_;
  PerLink<std::optional<LinkId>> links_;
};

}  // namespace wdmplan
