#pragma once

#include <span>
#include <vector>

#include "graph/risk_disjoint.hpp"
#include "graph/yen.hpp"

namespace wdmplan {

/// A working path and, under protection, its backup.
struct Connection {
  Path path;
  Path backup;

  friend bool operator==(const Connection&, const Connection&) = default;
};

/// Calls the visitor with each link of the working path, and then of the backup.
template <class Paths, class Visitor>
void for_each_link(const Paths& paths, Visitor&& visit) {
  for (const LinkId link : paths.path) visit(link);
  for (const LinkId link : paths.backup) visit(link);
}

/// Whether two connections have the same paths, in either role.
template <class Paths>
bool has_same_paths(const Connection& one, const Paths& other) {
  return (one.path == other.path && one.backup == other.backup) ||
         (one.path == other.backup && one.backup == other.path);
}

/// What a connection must join, and which of its paths are fixed. An empty pin fixes nothing.
struct Request {
  NodeId from;
  NodeId to;
  std::span<const LinkId> pinned_path;
  std::span<const LinkId> pinned_backup;
};

/// Finds connections under any kind of protection, with or without pins. One per thread.
///
/// Searches close links in the weights that they are given, and restore them before they return.
class ConnectionFinder {
 public:
  ConnectionFinder(const Graph& graph, Protection protection,
                   PairMethod method = PairMethod::suurballe);

  /// Finds the cheapest connection and returns its weight, or `kClosed` if there is none.
  Weight cheapest(const Request& request, Weights& weights, Path& path, Path& backup,
                  const Guide& guide = {});

  /// Up to k distinct connections, the first being `cheapest`'s. Unprotected, they are the k
  /// shortest paths. Protected, the others are the shortest paths in turn, each with its cheapest
  /// backup. A pinned request has only the first.
  std::vector<Connection> alternatives(const Request& request, Weights& weights, std::size_t k);

  /// Changes a connection only around one of its links: the cheapest way from `reach` hops before
  /// that link to as many after it. Returns the whole weight, or `kClosed`. Pins hold.
  Weight reroute_around(const Request& request, LinkId link, std::size_t reach, Weights& weights,
                        Connection& connection, const Guide& guide = {});

  /// Whether the last call of `cheapest` proved its answer; see `RiskDisjointFinder`.
  [[nodiscard]] bool was_exact() const { return risk_disjoint_.was_exact(); }

 private:
  Weight complete(const Request& request, const Path& fixed, Weights& weights, Path& partner,
                  const Guide& guide = {});

  const Graph* graph_;
  Protection protection_;
  PairMethod method_;
  PathFinder shortest_;
  Suurballe suurballe_;
  RiskDisjointFinder risk_disjoint_;
  PathEnumerator enumerator_;
  Closures::Log log_;
  Path stretch_;
};

}  // namespace wdmplan
