#pragma once

#include <any>
#include <cstdint>
#include <optional>
#include <vector>

#include "cost/route.hpp"

namespace wdmplan {

/// `exact` is implemented in engine/exact: it runs the search, and then a solver.
enum class Algorithm { min_hop, greedy, gla, k_gla, search, exact };

/// Returns whether it is one of the four heuristics of Duelli, Pluntke and Menth, which build one
/// plan demand by demand.
constexpr bool is_constructive(Algorithm algorithm) {
  return algorithm <= Algorithm::k_gla;
}

/// What a user can choose about an algorithm. Time limits belong to `Control`.
struct Settings {
  Algorithm algorithm = Algorithm::search;
  std::uint64_t seed = 1;
  std::optional<std::int64_t> iterations;  ///< Steps of the search.
  /// Whether the search may end before its deadline once it has stalled. Without one, it always
  /// does.
  bool stop_when_stalled = false;
  /// The search continues from these routes, as far as they fit. Each must be valid by itself.
  std::vector<Route> start;
  /// The model's own solution for that plan, if all of it is valid in this scenario unchanged. A
  /// model with two layers also takes a `lightpath::PartialSolution`.
  std::any start_details;
  std::optional<std::int64_t> k;  ///< Candidate routes per demand in k-GLA; at least 1.
  double penalty = 20;            ///< The factor of Greedy's load penalty; 0 to 1e6.
  PairMethod disjoint = PairMethod::suurballe;
};

}  // namespace wdmplan
