#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "graph/graph.hpp"
#include "graph/weight.hpp"

namespace wdmplan {

/// Lower bounds on the weight of paths, for A*, from the distances to a few nodes and the triangle
/// inequality (Goldberg and Harrelson, 2005). They hold for as long as no weight falls.
class Landmarks {
 public:
  /// Measures from `first`, and from `count - 1` more nodes, each the farthest from those before.
  /// The bound between `first` and any node that it reaches is exact.
  Landmarks(const Graph& graph, const Weights& weights, NodeId first, std::size_t count);

  [[nodiscard]] Weight between(NodeId a, NodeId b) const {
    Weight bound = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      bound = std::max(
          bound, std::abs(distances_[a.index() * count_ + i] - distances_[b.index() * count_ + i]));
    }
    return bound;
  }

 private:
  std::size_t count_;
  std::vector<Weight> distances_;  ///< Node by node; 0 where a landmark is out of reach.
};

}  // namespace wdmplan
