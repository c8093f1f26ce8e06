#pragma once

#include <array>
#include <optional>

#include "graph/closures.hpp"
#include "graph/suurballe.hpp"

namespace wdmplan {

/// Finds the cheapest two paths that share no link and no risk group (SRLG).
///
/// The problem is NP-hard. Suurballe's link-disjoint pair is optimal if it shares no risk group.
/// Otherwise a branch and bound computes each of the two paths as a shortest path, and branches on
/// a link or group that both use by forbidding it to one path or the other. The answer is exact
/// unless that takes more than `kBranchLimit` branches. It is then the best valid pair found, if
/// any.
class RiskDisjointFinder {
 public:
  static constexpr int kBranchLimit = 2000;

  explicit RiskDisjointFinder(const Graph& graph)
      : graph_(&graph), suurballe_(graph), shortest_(graph) {}

  /// Returns the weight of the pair, or `kClosed`. `first` weighs no more than `second`.
  Weight find(NodeId from, NodeId to, const Weights& weights, Path& first, Path& second,
              const Guide& guide = {});
  /// Returns whether the last search finished within the branch limit, and so proved its answer.
  [[nodiscard]] bool was_exact() const { return branches_ <= kBranchLimit; }

 private:
  /// Something that both paths use: a risk group if there is one, or else a link.
  struct Conflict {
    LinkId link;
    std::optional<RiskId> risk;
  };

  [[nodiscard]] std::optional<Conflict> first_conflict(const Path& a, const Path& b) const;
  void complete(const Path& path);
  void branch(bool is_root);

  const Graph* graph_;
  Suurballe suurballe_;
  PathFinder shortest_;
  Closures::Log log_;

  NodeId from_;
  NodeId to_;
  Guide guide_;                          ///< Its limit falls to the weight of the best pair so far.
  Weights weights_;                      ///< A copy of the caller's weights.
  std::array<Weights, 2> path_weights_;  ///< Per path, with its forbidden links closed.
  std::array<Path, 2> paths_;
  Path partner_;
  std::array<Path, 2> best_;
  Weight lower_bound_ = 0;  ///< The weight of Suurballe's pair.
  int branches_ = 0;
};

}  // namespace wdmplan
