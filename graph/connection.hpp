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

/// Returns whether two connections have the same paths, possibly with working and backup swapped.
template <class Paths>
bool has_same_paths(const Connection& one, const Paths& other) {
  return (one.path == other.path && one.backup == other.backup) ||
         (one.path == other.backup && one.backup == other.path);
}

/// The end nodes of a connection to be found, and its pinned (fixed) paths. An empty span leaves
/// that path free.
struct Request {
  NodeId from;
  NodeId to;
  std::span<const LinkId> pinned_path;
  std::span<const LinkId> pinned_backup;
};

/// Finds shortest connections under any kind of protection, keeping pinned paths. Each thread needs
/// its own.
///
/// Searches close links in the weights that they are given, and restore them before they return.
class ConnectionFinder {
 public:
  ConnectionFinder(const Graph& graph, Protection protection,
                   PairMethod method = PairMethod::suurballe);

  /// Finds the cheapest connection and returns its weight, or `kClosed` if there is none.
  Weight cheapest(const Request& request, Weights& weights, Path& path, Path& backup,
                  const Guide& guide = {});

  /// Returns up to k distinct connections, starting with the one that `cheapest` finds. Without
  /// protection they are the k shortest paths. With protection the others are the shortest paths in
  /// turn, each with its cheapest backup. A request with a pinned path gets only the first.
  std::vector<Connection> alternatives(const Request& request, Weights& weights, std::size_t k);

  /// Replaces the subpath from `radius` hops before `link` to `radius` hops after it by the
  /// shortest one that keeps the connection valid. Returns the connection's new weight, or
  /// `kClosed` if there is no such subpath or `link` is on a pinned path.
  Weight reroute_around(const Request& request, LinkId link, std::size_t radius, Weights& weights,
                        Connection& connection, const Guide& guide = {});

  /// Returns false if the last risk-disjoint search hit its branch limit, and so proved nothing.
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
  Path subpath_;
};

}  // namespace wdmplan
