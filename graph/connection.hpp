#pragma once

#include <span>
#include <vector>

#include "graph/request.hpp"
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

/// Finds the shortest connections that keep a request's rules. Each thread needs its own.
///
/// Searches close links in the weights that they are given, and restore them before they return.
class ConnectionFinder {
 public:
  explicit ConnectionFinder(const Graph& graph, PairMethod method = PairMethod::suurballe);

  /// Finds the cheapest connection and returns its weight. If it finds none, it returns `kClosed`
  /// and leaves both paths empty.
  ///
  /// With a reach the problem is NP-hard. If the cheapest connection is too long, the search is
  /// repeated with more and more weight on length. That finds a single path whenever one exists,
  /// but not always the cheapest, and it may miss a pair whose paths are both far from the
  /// shortest.
  Weight cheapest(const Request& request, Weights& weights, Path& path, Path& backup,
                  const Guide& guide = {});

  /// Returns up to k distinct connections, starting with the one that `cheapest` finds. Without
  /// protection they are the k shortest paths. With protection the others are the shortest paths in
  /// turn, each with its cheapest backup. A request with a pinned path gets only the first.
  std::vector<Connection> alternatives(const Request& request, Weights& weights, std::size_t k);

  /// Replaces the subpath from `radius` hops before `link` to `radius` hops after it by the
  /// shortest one that keeps the connection valid. Returns the connection's new weight, or
  /// `kClosed` if there is no such subpath, it passes the reach, or `link` is on a pinned path.
  Weight reroute_around(const Request& request, LinkId link, std::size_t radius, Weights& weights,
                        Connection& connection, const Guide& guide = {});

  /// Returns false if the last risk-disjoint search hit its branch limit, and so proved nothing.
  [[nodiscard]] bool was_exact() const { return risk_disjoint_.was_exact(); }

 private:
  Weight cheapest_of_any_length(const Request& request, Weights& weights, Path& path, Path& backup,
                                const Guide& guide = {});
  std::vector<Connection> alternatives_of_any_length(const Request& request, Weights& weights,
                                                     std::size_t k);
  bool shorten_to_reach(const Request& request, const Weights& weights, Weight least_weight,
                        std::size_t pairs_to_try, Path& path, Path& backup);
  [[nodiscard]] bool are_within_reach(const Request& request, const Path& path,
                                      const Path& backup) const {
    return request.is_within_reach(path, *graph_) && request.is_within_reach(backup, *graph_);
  }
  Weight complete(const Request& request, const Path& fixed, Weights& weights, Path& partner,
                  const Guide& guide = {});

  const Graph* graph_;

  PairMethod method_;
  PathFinder shortest_;
  Suurballe suurballe_;
  RiskDisjointFinder risk_disjoint_;
  PathEnumerator enumerator_;
  Closures::Log log_;
  Path subpath_;
  Weights blend_;  ///< Lengths, with a share of the weights added.
};

}  // namespace wdmplan
