#pragma once

#include <cstdint>

#include "graph/network.hpp"

namespace wdmplan {

using DemandId = Id<struct DemandTag>;
template <class T>
using PerDemand = IdVector<DemandId, T>;

/// A whole number of a model's traffic unit; in `step-cost`, wavelengths.
using Amount = std::int64_t;

/// Traffic between two different nodes. It uses the same route both ways.
struct Demand {
  NodeId from;
  NodeId to;
  Amount amount = 1;  ///< May be zero, and then needs no route.
  Path path;          ///< The pinned working path, or empty.
  Path backup;        ///< The pinned backup path, or empty. It has no effect without protection.
};

}  // namespace wdmplan
