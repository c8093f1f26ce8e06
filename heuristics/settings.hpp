#pragma once

#include <cstdint>
#include <optional>

#include "graph/network.hpp"

namespace wdmplan {

enum class Algorithm { min_hop, greedy, gla, k_gla };

/// What a user can choose about an algorithm. Time limits belong to `Control`.
struct Settings {
  Algorithm algorithm = Algorithm::gla;
  std::uint64_t seed = 1;
  std::optional<std::int64_t> iterations;
  std::optional<std::int64_t> k;  ///< Candidate routes per demand in k-GLA; at least 1.
  double penalty = 20;            ///< The factor of Greedy's load penalty; 0 to 1e6.
  PairMethod disjoint = PairMethod::suurballe;
};

}  // namespace wdmplan
