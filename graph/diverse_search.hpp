#pragma once

#include <vector>

#include "graph/connection.hpp"
#include "graph/resource.hpp"

namespace wdmplan {

/// Adds to a sorted list the links that a path with the ends of `own` must stay off, to be disjoint
/// from another path.
void bar_conflicts(const Graph& graph, const PathWithEnds& own, const PathWithEnds& other,
                   Protection kind, std::vector<LinkId>& barred);

/// Finds connections for a group of requests whose working paths must be disjoint. It seeks any
/// valid set, and not the cheapest.
///
/// A new request first tries to keep off the paths found so far. If it cannot, a conflict-based
/// search follows (Sharon et al., 2015): each request takes its own shortest connection, and a
/// resource that two of them share is barred to one or to the other.
class DiverseSearch {
 public:
  DiverseSearch(const Graph& graph, Weights weights)
      : graph_(&graph), weights_(std::move(weights)), finder_(graph) {}

  /// Starts an empty group.
  void start(Protection kind);
  /// Adds a request, and may reroute the others. Returns false, and changes nothing, if no set is
  /// found. Requests with the same `owner` need not be disjoint.
  bool add(const Request& request, std::size_t owner);
  /// Returns false if the last `add` ran out of effort, and so proved nothing.
  [[nodiscard]] bool was_exact() const { return was_exact_; }
  /// Returns the working path of the request that was added at this position.
  [[nodiscard]] const Path& working_path(std::size_t index) const {
    return members_[index].connection.path;
  }

 private:
  struct Member {
    Request request;
    std::size_t owner = 0;
    std::vector<LinkId> barred;
    Connection connection;

    [[nodiscard]] PathWithEnds working() const {
      return {request.from, request.to, connection.path};
    }
  };

  [[nodiscard]] bool has_link_for(const Member& added, NodeId end) const;
  bool route(Member& member);
  bool resolve_conflicts();
  bool try_without(std::size_t index, Resource resource);

  const Graph* graph_;
  Weights weights_;
  ConnectionFinder finder_;
  Protection kind_ = Protection::link;
  std::vector<Member> members_;
  std::size_t branches_left_ = 0;
  std::size_t failures_ = 0;  ///< The searches, of any group, that ran out of branches.
  bool was_exact_ = true;
};

}  // namespace wdmplan
