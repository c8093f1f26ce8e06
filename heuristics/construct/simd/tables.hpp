#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "cost/demand.hpp"
#include "graph/graph.hpp"
#include "graph/weight.hpp"

namespace wdmplan::simd {

/// Every weight that a rollout can meet, by amount, link and load, divided by their common divisor.
/// Threads share it.
struct Tables {
  /// A demand as a rollout steps over it.
  struct Step {
    NodeId from;
    NodeId to;
    Amount amount = 0;
    std::size_t first_row = 0;  ///< Add a link's index for its entry in `row_start`.
  };

  using WeightOf = std::function<Weight(LinkId link, Amount load, Amount amount)>;

  /// Returns nothing if the tables would be too large to pay.
  static std::optional<Tables> build(const Graph& graph, bool is_protected, PerDemand<Step> steps,
                                     Amount max_load, const WeightOf& weight_of);

  const Graph* graph = nullptr;
  bool is_protected = false;
  PerDemand<Step> steps;
  std::vector<std::size_t> row_start;  ///< Into `weights`; equal rows are stored once.
  std::vector<Weight> weights;         ///< A row is indexed by load.
  /// No load or finite distance is larger. This decides how narrow the lanes can be.
  Weight range = 0;
};

}  // namespace wdmplan::simd
