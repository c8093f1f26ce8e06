#pragma once

#include <optional>
#include <vector>

#include "graph/closures.hpp"
#include "graph/label_search.hpp"

namespace wdmplan {

/// Finds the cheapest path that keeps the rules of one role of a request. The caller has closed
/// what the request avoids, and deals with its pins.
///
/// Most limits do not bind, so the plain shortest path comes first, and `LabelSearch` runs only if
/// that breaks a rule. Where the path must visit some nodes, joining shortest legs gives it a first
/// answer to beat.
class ConstrainedPathFinder {
 public:
  explicit ConstrainedPathFinder(const Graph& graph) : graph_(&graph), shortest_(graph) {}

  /// Returns the path's weight, or `kClosed`.
  Weight find(const Request& request, Role role, Weights& weights, Path& path, const Guide& guide) {
    work_ += graph_->link_count();
    return request.is_constrained()
               ? find_constrained(request, role, weights, path, guide)
               : shortest_.find(request.from, request.to, weights, path, guide);
  }

  /// Finds the cheapest path for a role that is disjoint from `fixed`, the path of the other role.
  /// Returns the weight of the two together, or `kClosed`.
  Weight complete(const Request& request, Role role, const Path& fixed, Weights& weights,
                  Path& partner, const Guide& guide);

  /// Returns the work of all searches so far, in the unit of `Effort`.
  [[nodiscard]] std::size_t work() const { return work_; }
  /// Returns how many searches have reached their limit of effort, and so proved nothing.
  [[nodiscard]] std::size_t inexact_searches() const { return inexact_searches_; }

 private:
  Weight find_constrained(const Request& request, Role role, Weights& weights, Path& path,
                          const Guide& guide);
  bool list_stops(const Request& request, Role role);
  Weight join_legs(bool from_the_end, Weights& weights, const Guide& guide);

  const Graph* graph_;
  PathFinder shortest_;
  std::optional<LabelSearch> labels_;  ///< Made when it is first needed.
  Closures::Log log_;
  std::vector<NodeId> stops_;
  Path leg_;
  Path joined_;
  std::size_t work_ = 0;
  std::size_t inexact_searches_ = 0;
};

}  // namespace wdmplan
