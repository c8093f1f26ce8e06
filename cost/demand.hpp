#pragma once

#include <cstdint>

#include "graph/connection.hpp"
#include "graph/network.hpp"

namespace wdmplan {

using DemandId = Id<struct DemandTag>;
template <class T>
using PerDemand = IdVector<DemandId, T>;

/// A whole number of a model's traffic unit; in `step-cost`, wavelengths.
using Amount = std::int64_t;

/// Traffic between two different nodes. It uses the same route in both directions.
struct Demand {
  NodeId from;
  NodeId to;
  Amount amount = 1;  ///< May be zero, and then needs no route.
  Path path;          ///< The pinned working path, or empty.
  Path backup;        ///< The pinned backup path, or empty. It has no effect without protection.
  bool is_opaque = false;  ///< `line` model: converted at every node, whatever the architecture.
  std::optional<double> rate;  ///< `grooming` model: the bit rate of each circuit, in Gbit/s.

  friend bool operator==(const Demand&, const Demand&) = default;
};

/// Returns the rules that a demand's connections must keep, under the scenario's protection. This
/// is the one place where a demand's keys become rules for the path finders.
inline Request request_for(const Demand& demand, Protection protection) {
  return {demand.from, demand.to, protection, demand.path, demand.backup};
}

inline std::vector<Request> requests_for(const PerDemand<Demand>& demands, Protection protection) {
  std::vector<Request> requests;
  requests.reserve(demands.size());
  for (const Demand& demand : demands) requests.push_back(request_for(demand, protection));
  return requests;
}

}  // namespace wdmplan
