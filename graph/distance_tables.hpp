#pragma once

#include <span>
#include <utility>

#include "graph/shortest_path.hpp"

namespace wdmplan {

/// The distances from every node to a few targets, under weights that never change. A target's
/// table is computed when it is first needed, and kept for as long as memory allows.
class DistanceTables {
 public:
  DistanceTables(const Graph& graph, Weights weights)
      : weights_(std::move(weights)), tree_(graph), tables_(graph.node_count()) {}

  /// Makes the tables of these targets available, and may drop others.
  void prepare(std::span<const NodeId> targets) {
    constexpr std::size_t kMostEntries = 1 << 20;
    if (entries_ > kMostEntries) {
      tables_ = PerNode<PerNode<Weight>>(tables_.size());
      entries_ = 0;
    }
    for (const NodeId target : targets) {
      PerNode<Weight>& table = tables_[target];
      if (!table.empty()) continue;
      tree_.start(target);
      table.reserve(tables_.size());
      for (const NodeId node : tables_.ids()) table.push_back(tree_.reach(node, weights_));
      entries_ += table.size();
    }
  }

  /// Returns the distance to a prepared target, or `kClosed`.
  [[nodiscard]] Weight between(NodeId from, NodeId target) const { return tables_[target][from]; }

 private:
  Weights weights_;
  PathFinder tree_;
  PerNode<PerNode<Weight>> tables_;
  std::size_t entries_ = 0;
};

}  // namespace wdmplan
