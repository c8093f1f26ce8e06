#include "engine/growth/pinned_scenario.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "engine/core/model.hpp"

namespace wdmplan {
namespace {

void add_part(const Route& route, PerDemand<Demand>& demands) {
  Demand part = demands[route.demand];
  demands[route.demand].amount -= route.amount;
  part.amount = route.amount;
  part.path = route.path;
  part.backup = route.backup;
  part.service.edit().part_of = route.demand;
  demands.push_back(std::move(part));
}

/// Returns a start route for each part, and then the start routes of the traffic that is not kept.
std::vector<Route> start_with_parts(std::span<const Route> start, std::span<const LiveRoute> kept,
                                    const PerDemand<Demand>& demands) {
  const auto key_of = [](const Route& route) {
    return std::tuple(route.demand, std::min(route.path, route.backup),
                      std::max(route.path, route.backup));
  };
  std::vector<Route> routes;
  routes.reserve(kept.size() + start.size());
  std::map<std::tuple<DemandId, Path, Path>, Amount> kept_amounts;
  for (const Route& route : kept) {
    const DemandId part(demands.size() - kept.size() + routes.size());
    routes.push_back({part, route.amount, route.path, route.backup});
    kept_amounts[key_of(route)] += route.amount;
  }
  PerDemand<Amount> missing = missing_amounts(demands, routes);
  for (Route route : start) {
    Amount& kept_amount = kept_amounts[key_of(route)];
    const Amount in_parts = std::min(kept_amount, route.amount);
    kept_amount -= in_parts;
    route.amount = std::min(route.amount - in_parts, missing[route.demand]);
    missing[route.demand] -= route.amount;
    if (route.amount > 0) routes.push_back(std::move(route));
  }
  return routes;
}

}  // namespace

Instance with_pinned_parts(const Instance& instance, std::span<const Route> more) {
  Instance pinned = instance;
  pinned.growth.reset();
  if (const KeptRoutes* kept = kept_routes_of(instance)) {
    for (const Route& route : kept->routes) add_part(route, pinned.demands);
    instance.model->growth(instance)->pin_regenerators(kept->routes,
                                                       DemandId(instance.demands.size()), pinned);
  }
  for (const Route& route : more) add_part(route, pinned.demands);
  return pinned;
}

Scenario with_pinned_parts(const Scenario& scenario) {
  Scenario pinned{with_pinned_parts(scenario.instance), scenario.options};
  const KeptRoutes* kept = kept_routes_of(scenario.instance);
  if (kept == nullptr) return pinned;
  Settings& settings = pinned.options.settings;
  settings.start_details.reset();  // They describe the real demands, and need not keep any route.
  if (!settings.start.empty())
    settings.start = start_with_parts(settings.start, kept->routes, pinned.instance.demands);
  return pinned;
}

Design merge_parts(Design design, const Instance& pinned, const Instance& instance) {
  PerDemand<DemandId> owners(pinned.demands.size());
  for (const DemandId id : owners.ids())
    owners[id] = pinned.demands[id].service->part_of.value_or(id);
  instance.model->growth(instance)->merge_parts(design, owners);

  std::map<DemandId, std::string> reasons;
  for (Unrouted& rest : design.unrouted)
    reasons.try_emplace(owners[rest.demand], std::move(rest.reason));
  design.unrouted.clear();
  const PerDemand<Amount> missing = missing_amounts(instance.demands, design.routes);
  for (const DemandId id : missing.ids()) {
    if (missing[id] > 0)
      design.unrouted.push_back(
          {id, missing[id],
           reasons.try_emplace(id, "live traffic leaves it no room").first->second});
  }
  return design;
}

}  // namespace wdmplan
