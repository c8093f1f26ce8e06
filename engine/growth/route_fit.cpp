#include "engine/growth/route_fit.hpp"

#include <algorithm>
#include <limits>

#include "engine/verify/service_rules.hpp"

namespace wdmplan {

bool keeps_own_rules(const Instance& instance, PathRules& rules, const Demand& demand,
                     const Path& path, const Path& backup) {
  const auto holds = [&](Role role, const Path& links, const Path& pin) {
    return (pin.empty() || links == pin) && !rules.check_path(links, demand.from, demand.to) &&
           !check_constraints(instance.network, demand, role, links);
  };
  if (!holds(Role::working, path, demand.path)) return false;
  const Protection protection = demand.protection_or(instance.protection);
  return protection == Protection::none ||
         (holds(Role::backup, backup, demand.backup) &&
          !rules.check_disjoint(path, backup, demand.from, protection));
}

RouteLedger::RouteLedger(const Instance& instance, const ModelGrowth& model)
    : instance_(instance), room_(instance.network.links.size()), routed_(instance.demands.size()) {
  for (const LinkId link : room_.ids()) room_[link] = model.capacity(link);
}

Amount RouteLedger::room_for(const Route& route) const {
  Amount room = std::numeric_limits<Amount>::max();
  for_each_link(route, [&](LinkId link) { room = std::min(room, room_[link]); });
  return room;
}

bool RouteLedger::keeps_joint_rules(const Route& route) const {
  const std::optional<Bond> bond = bond_of(route.demand);
  const auto others = bond ? bound_routes_.find(*bond) : bound_routes_.end();
  if (others == bound_routes_.end()) return true;
  std::vector<Route> routes = others->second;
  routes.push_back(route);
  Violations violations;
  check_joint_rules(instance_, routes, violations);
  return violations.empty();
}

void RouteLedger::add(const Route& route) {
  shift(route, route.amount);
  if (const std::optional<Bond> bond = bond_of(route.demand)) bound_routes_[*bond].push_back(route);
}

void RouteLedger::shift(const Route& route, Amount amount) {
  for_each_link(route, [&](LinkId link) { room_[link] -= amount; });
  routed_[route.demand] += amount;
}

std::optional<RouteLedger::Bond> RouteLedger::bond_of(DemandId demand) const {
  const Service& service = *instance_.demands[demand].service;
  if (!service.diverse.empty()) return Bond(service.diverse, DemandId());
  if (!service.may_split) return Bond("", demand);
  return std::nullopt;
}

}  // namespace wdmplan
