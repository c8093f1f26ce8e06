#pragma once

#include <span>
#include <vector>

#include "graph/pair_search.hpp"
#include "graph/request.hpp"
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

/// Returns whether two connections are the same for a request. Those of a diverse group differ if
/// their paths are swapped, since only the working path must be diverse.
template <class Paths>
bool is_same_for(const Request& request, const Connection& one, const Paths& other) {
  return has_same_paths(one, other) && (!request.is_diverse || one.path == other.path);
}

/// Finds the shortest connections that keep a request's rules. Each thread needs its own.
///
/// Searches close links in the weights that they are given, and restore them before they return.
class ConnectionFinder {
 public:
  explicit ConnectionFinder(const Graph& graph, PairMethod method = PairMethod::suurballe);

  /// Finds the cheapest connection and returns its weight. If it finds none, it returns `kClosed`
  /// and leaves both paths empty.
  ///
  /// Risk groups and constraints make the problem NP-hard, so the guide limits the effort.
  Weight cheapest(const Request& request, Weights& weights, Path& path, Path& backup,
                  const Guide& guide = {});

  /// Returns a lower bound on the weight of every valid connection, and a connection that has this
  /// weight. That is the cheapest if the guide's effort proves it, and else that of `relaxed()`.
  Weight lower_bound(const Request& request, Weights& weights, Connection& connection,
                     const Guide& guide = {});

  /// Returns up to k distinct connections, starting with the one that `cheapest` finds. Without
  /// protection they are the k shortest paths. With protection the others are the shortest paths in
  /// turn, each with its cheapest backup. A request with a pinned path gets only the first.
  std::vector<Connection> alternatives(const Request& request, Weights& weights, std::size_t k);

  /// Replaces the subpath from `radius` hops before `link` to `radius` hops after it by the
  /// shortest one that keeps the connection valid. Returns the connection's new weight, or
  /// `kClosed` if there is no such subpath, it breaks a rule, or `link` is on a pinned path.
  Weight reroute_around(const Request& request, LinkId link, std::size_t radius, Weights& weights,
                        Connection& connection, const Guide& guide = {});

  /// Returns false if the last call of `cheapest` ran out of effort, and so proved nothing.
  [[nodiscard]] bool was_exact() const { return inexact_searches() == inexact_before_; }

 private:
  [[nodiscard]] std::size_t inexact_searches() const {
    return paths_.inexact_searches() + pairs_.inexact_searches();
  }
  Weight search(const Request& request, Weights& weights, Path& path, Path& backup,
                const Guide& guide);

  const Graph* graph_;
  PairMethod method_;
  ConstrainedPathFinder paths_;
  PairSearch pairs_;
  PathEnumerator enumerator_;
  Closures::Log log_;
  Path subpath_;
  std::size_t inexact_before_ = 0;
};

}  // namespace wdmplan
