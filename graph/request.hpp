#pragma once

#include <algorithm>
#include <span>

#include "graph/graph.hpp"

namespace wdmplan {

/// The two paths of a connection.
enum class Role { working, backup };

/// The rules for a connection's paths, apart from their length and their protection.
struct PathConstraints {
  std::optional<std::int64_t> max_hops;  ///< On each path.
  std::vector<NodeId> avoid_nodes;       ///< Neither path may touch these.
  std::vector<LinkId> avoid_links;
  std::vector<NodeId> through;  ///< The working path visits these, in this order.

  [[nodiscard]] bool empty() const {
    return !max_hops && avoid_nodes.empty() && avoid_links.empty() && through.empty();
  }
  friend bool operator==(const PathConstraints&, const PathConstraints&) = default;
};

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
  const PathConstraints* constraints = nullptr;
  /// The links that the working path must stay off to be diverse from its group's, in rising order.
  std::span<const LinkId> barred;
  bool is_diverse = false;  ///< It is in such a group, even if nothing is barred at the moment.
  bool may_split = true;    ///< Its traffic may take several connections.
  bool is_live = false;     ///< It is in service on its pinned paths, and must never be displaced.

  [[nodiscard]] bool is_protected() const { return protection != Protection::none; }
  [[nodiscard]] int path_count() const { return is_protected() ? 2 : 1; }

  /// Returns how many of the paths are pinned: 0, 1 or 2.
  [[nodiscard]] int pin_count() const {
    return (pinned_path.empty() ? 0 : 1) + (is_protected() && !pinned_backup.empty() ? 1 : 0);
  }
  [[nodiscard]] std::span<const LinkId> pin(Role role) const {
    return role == Role::working ? pinned_path : pinned_backup;
  }
  /// Returns the nodes that a path must visit.
  [[nodiscard]] std::span<const NodeId> through(Role role) const {
    if (constraints == nullptr || role == Role::backup) return {};
    return constraints->through;
  }
  [[nodiscard]] std::optional<std::int64_t> max_hops() const {
    return constraints != nullptr ? constraints->max_hops : std::nullopt;
  }

  /// Returns whether the paths have any rule besides their pins and their protection.
  [[nodiscard]] bool is_constrained() const {
    return reach != kUnlimitedReach || constraints != nullptr || !barred.empty();
  }
  /// Returns whether any single path will do, so that a shortest-path tree can answer it.
  [[nodiscard]] bool takes_any_path() const {
    return !is_protected() && pinned_path.empty() && !is_constrained();
  }
  /// Returns whether it can matter which of two paths is the working one.
  [[nodiscard]] bool has_distinct_roles() const {
    return pin_count() > 0 || is_diverse || !through(Role::working).empty();
  }

  [[nodiscard]] bool is_within_reach(std::span<const LinkId> path, const Graph& graph) const {
    return reach == kUnlimitedReach || weight_of(path, graph.lengths()) <= reach;
  }
  [[nodiscard]] bool is_barred(std::span<const LinkId> working_path) const {
    return !barred.empty() && std::ranges::any_of(working_path, [this](LinkId link) {
      return std::ranges::binary_search(barred, link);
    });
  }
  /// Returns whether a path between the ends keeps every rule of a role, but for disjointness.
  [[nodiscard]] bool allows(const Graph& graph, Role role, std::span<const LinkId> path) const;
  /// Returns whether the two paths of a valid connection would also be valid in each other's role.
  [[nodiscard]] bool allows_swap(const Graph& graph, std::span<const LinkId> backup) const {
    return pin_count() == 0 && (!has_distinct_roles() || allows(graph, Role::working, backup));
  }

  /// Returns the request with only its ends, its pins, and link or node protection. Its cheapest
  /// connection is found exactly and quickly, and gives a lower bound for this request.
  [[nodiscard]] Request relaxed() const {
    return {from, to, protection == Protection::srlg ? Protection::link : protection, pinned_path,
            pinned_backup};
  }
};

}  // namespace wdmplan
