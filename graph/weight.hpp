#pragma once

#include <cstdint>
#include <limits>
#include <span>

#include "graph/network.hpp"

namespace wdmplan {

/// The length that a path search minimises. A link's weight is at least 1, and the total of any two
/// paths must stay below `kClosed`.
using Weight = std::int64_t;
using Weights = PerLink<Weight>;

/// The weight of a link that no path may use, and the distance to an unreachable node.
constexpr Weight kClosed = std::numeric_limits<Weight>::max() / 2;

/// Returns the weight of a path, or `kClosed` if one of its links is closed.
inline Weight weight_of(std::span<const LinkId> path, const Weights& weights) {
  Weight sum = 0;
  for (const LinkId link : path) {
    if (weights[link] >= kClosed) return kClosed;
    sum += weights[link];
  }
  return sum;
}

}  // namespace wdmplan
