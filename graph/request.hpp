#pragma once

#include <span>

#include "graph/graph.hpp"

namespace wdmplan {

/// Asks for a connection between two nodes, and holds every rule that the connection must keep.
/// Path finders know no rules of their own, so one finder serves demands with different rules.
struct Request {
  static constexpr Weight kUnlimitedReach = kClosed - 1;

  NodeId from;
  NodeId to;
  Protection protection = Protection::none;
  std::span<const LinkId> pinned_path;    ///< The working path that the user has fixed, or empty.
  std::span<const LinkId> pinned_backup;  ///< The same for the backup. Ignored without protection.
  Weight reach = kUnlimitedReach;         ///< The greatest sum of `Graph::lengths` on each path.

  [[nodiscard]] bool is_protected() const { return protection != Protection::none; }

  /// Returns how many of the paths are pinned: 0, 1 or 2.
  [[nodiscard]] int pin_count() const {
    return (pinned_path.empty() ? 0 : 1) + (is_protected() && !pinned_backup.empty() ? 1 : 0);
  }

  /// Returns whether any single path will do, so that a shortest-path tree can answer it.
  [[nodiscard]] bool takes_any_path() const {
    return !is_protected() && pinned_path.empty() && reach == kUnlimitedReach;
  }

  [[nodiscard]] bool is_within_reach(std::span<const LinkId> path, const Graph& graph) const {
    return reach == kUnlimitedReach || weight_of(path, graph.lengths()) <= reach;
  }

  /// Returns the request without the rules that make it NP-hard: risk groups and reach. Its
  /// cheapest connection is found exactly, and so gives a lower bound for this request.
  [[nodiscard]] Request relaxed() const {
    Request easier = *this;
    if (protection == Protection::srlg) easier.protection = Protection::link;
    easier.reach = kUnlimitedReach;
    return easier;
  }
};

}  // namespace wdmplan
