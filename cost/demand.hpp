#pragma once

#include <algorithm>
#include <cstdint>

#include "cost/service.hpp"
#include "graph/connection.hpp"
#include "graph/network.hpp"

namespace wdmplan {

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
  SharedService service;

  /// Returns the demand's own protection, or else the scenario's.
  [[nodiscard]] Protection protection_or(Protection by_default) const {
    return service->protection.value_or(by_default);
  }
  friend bool operator==(const Demand&, const Demand&) = default;
};

/// Returns the rules that a demand's connections must keep, under the scenario's protection. This
/// is the one place where a demand's keys become rules for the path finders.
inline Request request_for(const Demand& demand, Protection protection) {
  Request request{demand.from, demand.to, protection, demand.path, demand.backup};
  if (!demand.service) return request;
  const Service& service = *demand.service;
  request.protection = demand.protection_or(protection);
  if (service.max_km) request.reach = Graph::length_limit(*service.max_km);
  if (service.max_ms)
    request.reach = std::min(request.reach, Graph::length_limit(*service.max_ms / kMsPerKm));
  if (!service.PathConstraints::empty()) request.constraints = &service;
  request.is_diverse = !service.diverse.empty();
  request.may_split = service.may_split;
  request.is_live = service.part_of && request.pin_count() == request.path_count();
  return request;
}

inline bool has_route_rules(const PerDemand<Demand>& demands) {
  return std::ranges::any_of(
      demands, [](const Demand& demand) { return demand.service->has_route_rules(); });
}

/// Returns whether any demand has a backup, under the scenario's protection.
inline bool has_protection(const PerDemand<Demand>& demands, Protection protection) {
  return std::ranges::any_of(demands, [protection](const Demand& demand) {
    return demand.protection_or(protection) != Protection::none;
  });
}

inline std::vector<Request> requests_for(const PerDemand<Demand>& demands, Protection protection) {
  std::vector<Request> requests;
  requests.reserve(demands.size());
  for (const Demand& demand : demands) requests.push_back(request_for(demand, protection));
  return requests;
}

}  // namespace wdmplan
