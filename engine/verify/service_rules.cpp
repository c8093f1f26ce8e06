#include "engine/verify/service_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "engine/support/wording.hpp"
#include "engine/verify/routing.hpp"

namespace wdmplan {
namespace {

std::vector<NodeId> nodes_along(const Network& network, NodeId from, const Path& path) {
  std::vector<NodeId> nodes{from};
  nodes.reserve(path.size() + 1);
  for (const LinkId link : path) nodes.push_back(network.links[link].opposite(nodes.back()));
  return nodes;
}

std::optional<Violation> check_limits(const Network& network, const Service& service,
                                      const Path& path) {
  constexpr double kToleranceKm = 1e-6;
  double km = 0;
  for (const LinkId link : path) km += network.links[link].length.value_or(Km()).value();
  const auto fault = [](std::string_view key, double limit, double value, std::string_view unit) {
    return Violation{Rule::path_limit,
                     fmt::format("takes {:.10g} {}, and `{}` is {:.10g}", value, unit, key, limit)};
  };
  if (service.max_km && km > *service.max_km + kToleranceKm)
    return fault("max_km", *service.max_km, km, "km");
  if (service.max_ms && km > *service.max_ms / kMsPerKm + kToleranceKm)
    return fault("max_ms", *service.max_ms, km * kMsPerKm, "ms");
  if (service.max_hops && std::ssize(path) > *service.max_hops) {
    return fault("max_hops", static_cast<double>(*service.max_hops),
                 static_cast<double>(path.size()), "hops");
  }
  return std::nullopt;
}

void check_splits(const Instance& instance, std::span<const Route> routes, Violations& violations) {
  std::map<DemandId, const Route*> first_routes;
  for (const Route& route : routes) {
    if (instance.demands[route.demand].service->may_split || route.amount <= 0) continue;
    const Route& first = *first_routes.try_emplace(route.demand, &route).first->second;
    if (first.path == route.path && first.backup == route.backup) continue;
    violations.push_back({Rule::split_demand, describe(instance, route.demand) +
                                                  " takes several routes, and `split` is false"});
  }
}

/// Checks the working paths of diverse groups, by noting which demands use what.
class DiversityCheck {
 public:
  DiversityCheck(const Instance& instance, Violations& violations)
      : instance_(instance), violations_(violations) {}

  void add(const Route& route) {
    const Network& network = instance_.network;
    const Demand& demand = instance_.demands[route.demand];
    const Protection kind = demand.service->diversity;
    for (const LinkId id : route.path) {
      const Link& link = network.links[id];
      use(route.demand, "link", link.name);
      if (kind != Protection::srlg) continue;
      for (const std::string& risk : link.risk_groups) use(route.demand, "risk group", risk);
    }
    if (kind != Protection::node) return;
    for (const NodeId node : nodes_along(network, demand.from, route.path))
      use(route.demand, "node", network.nodes[node].name, node == demand.from || node == demand.to);
  }

 private:
  struct User {
    DemandId demand;
    bool ends_there;
  };

  void use(DemandId demand, std::string_view noun, std::string_view name, bool ends_there = false) {
    const Service& service = *instance_.demands[demand].service;
    std::vector<User>& users = users_[{service.diverse, noun, name}];
    if (std::ranges::count(users, demand, &User::demand) > 0) return;
    for (const User& other : users) {
      if (whole_of(other.demand) == whole_of(demand) || (ends_there && other.ends_there) ||
          !reported_.emplace(other.demand, demand).second)
        continue;
      violations_.push_back(
          {Rule::diversity,
           fmt::format("{} and {} are in the group {}, and their working paths share {} {}",
                       describe(instance_, other.demand), describe(instance_, demand),
                       in_quotes(service.diverse), noun, in_quotes(name))});
    }
    users.push_back({demand, ends_there});
  }

  [[nodiscard]] DemandId whole_of(DemandId demand) const {
    return instance_.demands[demand].service->part_of.value_or(demand);
  }

  const Instance& instance_;
  Violations& violations_;
  /// By group, kind of resource, and its name.
  std::map<std::array<std::string_view, 3>, std::vector<User>> users_;
  std::set<std::pair<DemandId, DemandId>> reported_;
};

}  // namespace

std::optional<Violation> check_constraints(const Network& network, const Demand& demand, Role role,
                                           const Path& path) {
  const Service& service = *demand.service;
  if (!service.has_route_rules()) return std::nullopt;
  if (auto fault = check_limits(network, service, path)) return fault;

  if (const auto link = std::ranges::find_first_of(path, service.avoid_links); link != path.end()) {
    return Violation{Rule::avoided_place, fmt::format("takes link {}, which is in `avoid_links`",
                                                      in_quotes(network.links[*link].name))};
  }
  const std::vector<NodeId> nodes = nodes_along(network, demand.from, path);
  if (const auto node = std::ranges::find_first_of(nodes, service.avoid_nodes);
      node != nodes.end()) {
    return Violation{Rule::avoided_place, fmt::format("touches {}, which is in `avoid_nodes`",
                                                      in_quotes(network.nodes[*node].name))};
  }
  if (role == Role::backup) return std::nullopt;
  auto place = nodes.begin();
  for (const NodeId wanted : service.through) {
    place = std::find(place, nodes.end(), wanted);
    if (place != nodes.end()) continue;
    return Violation{Rule::missed_node, fmt::format("does not visit {} in the order of `through`",
                                                    in_quotes(network.nodes[wanted].name))};
  }
  return std::nullopt;
}

void check_joint_rules(const Instance& instance, std::span<const Route> routes,
                       Violations& violations) {
  check_splits(instance, routes, violations);
  DiversityCheck diversity(instance, violations);
  for (const Route& route : routes) {
    if (route.amount > 0 && !instance.demands[route.demand].service->diverse.empty())
      diversity.add(route);
  }
}

}  // namespace wdmplan
