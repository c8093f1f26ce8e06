#pragma once

#include <algorithm>
#include <vector>

#include "graph/parallel.hpp"

namespace wdmplan::line {

/// Calls `visit(result, index)` for each of a plan's routes, on all threads. Each block of
/// consecutive routes has its own copy of `empty` as its result. Returns them in the routes' order.
template <class Result, class Visit>
std::vector<Result> survey_in_blocks(std::size_t route_count, const Result& empty,
                                     const Visit& visit) {
  constexpr std::size_t kFewestRoutes = 1000;
  constexpr std::size_t kMostBlocks = 32;
  const std::size_t blocks = std::clamp<std::size_t>(route_count / kFewestRoutes, 1, kMostBlocks);
  std::vector<Result> results(blocks, empty);
  parallel_for(blocks, [&](std::size_t block) {
    const std::size_t end = route_count * (block + 1) / blocks;
    for (std::size_t i = route_count * block / blocks; i < end; ++i) visit(results[block], i);
  });
  return results;
}

}  // namespace wdmplan::line
