#pragma once

#include <array>
#include <optional>

#include "graph/closures.hpp"
#include "graph/suurballe.hpp"

namespace wdmplan {

/// The cheapest two paths that share no link and no risk group.
///
/// The problem is NP-hard. Suurballe's pair answers it if that shares no risk. Otherwise a branch
/// and bound takes the shortest path of each side, and where the two meet, bars either side from
/// that link or group. The answer is exact unless the search needs more than `kBranchLimit`
/// branches; it is then the best pair found, which is valid but may not be the cheapest, or none.
class RiskDisjointFinder {
 public:
  static constexpr int kBranchLimit = 2000;

  explicit RiskDisjointFinder(const Graph& graph)
      : graph_(&graph), suurballe_(graph), shortest_(graph) {}

  /// Returns the weight of the pair, or `kClosed`. `first` is not the heavier.
  Weight find(NodeId from, NodeId to, const Weights& weights, Path& first, Path& second,
              const Guide& guide = {});
  /// Whether the last search ran to its end, and so proved its answer.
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
  Guide guide_;                  ///< Its limit falls to the weight of the best pair so far.
  Weights open_;                 ///< The caller's weights.
  std::array<Weights, 2> side_;  ///< The same, less what each side is barred from.
  std::array<Path, 2> paths_;
  Path partner_;
  std::array<Path, 2> best_;
  Weight floor_ = 0;  ///< The weight of Suurballe's pair, which no answer can undercut.
  int branches_ = 0;
};

}  // namespace wdmplan
