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

/// Lookup tables for the SIMD rollouts of Greedy Look-Ahead: the routing weight of adding each
/// demand amount to each link at each load. Weights are divided by their greatest common divisor,
/// so that they fit narrower integers. All threads share the tables.
struct Tables {
  /// One demand, as the kernel needs it to route it.
  struct Step {
    NodeId from;
    NodeId to;
    Amount amount = 0;
    std::size_t first_row = 0;  ///< Add a link's index for its entry in `row_start`.
  };

  /// Returns the weight of adding `amount` to a link that carries `load`.
  using WeightOf = std::function<Weight(LinkId link, Amount load, Amount amount)>;

  /// Builds the tables, or returns nothing if they would be too large to save time.
  static std::optional<Tables> build(const Graph& graph, bool is_protected, PerDemand<Step> steps,
                                     Amount max_load, const WeightOf& weight_of);

  const Graph* graph = nullptr;
  bool is_protected = false;
  PerDemand<Step> steps;
  std::vector<std::size_t> row_start;  ///< Offsets into `weights`; equal rows are stored once.
  std::vector<Weight> weights;         ///< One row per amount and link, indexed by load.
  /// An upper bound on every load and finite distance. It decides the kernel's integer type.
  Weight range = 0;
};

}  // namespace wdmplan::simd
