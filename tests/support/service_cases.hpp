#pragma once

#include <array>
#include <string_view>

#include "cost/demand.hpp"
#include "tests/support/all_paths.hpp"
#include "tests/support/networks.hpp"

// Random rules for services, and what they allow, by exhaustive search.
namespace wdmplan::testing {

inline constexpr auto kDemandRules =
    std::to_array<std::string_view>({"protection", "max_km", "max_ms", "max_hops", "avoid_nodes",
                                     "avoid_links", "through", "split", "diverse"});

/// Gives a demand one rule, which binds often and is sometimes impossible.
inline void add_rule(std::string_view key, Dice& dice, const Network& network, Demand& demand) {
  const auto any_node = [&] {
    return NodeId(dice.roll(0, static_cast<int>(network.nodes.size()) - 1));
  };
  const auto any_link = [&] {
    return LinkId(dice.roll(0, static_cast<int>(network.links.size()) - 1));
  };
  // A limit is what some path takes, so that it is met exactly now and then.
  const std::vector<Path> paths = all_paths(network, demand.from, demand.to);
  const Path path =
      paths.empty() ? Path{any_link()} : paths[dice.roll(0, static_cast<int>(paths.size()) - 1)];
  double km = 0;
  for (const LinkId link : path) km += network.links[link].length->value();

  Service& service = demand.service.edit();
  using enum Protection;
  if (key == "protection") service.protection = dice.pick({none, link, node, srlg});
  if (key == "max_km") service.max_km = km - dice.roll(0, 1);
  if (key == "max_ms") service.max_ms = (km - dice.roll(0, 1)) * kMsPerKm;
  if (key == "max_hops")
    service.max_hops = std::max<int>(static_cast<int>(path.size()) - dice.roll(0, 1), 1);
  if (key == "avoid_nodes") service.avoid_nodes.push_back(any_node());
  if (key == "avoid_links") service.avoid_links.push_back(any_link());
  for (int left = key == "through" ? dice.pick({1, 1, 2, 3}) : 0; left > 0; --left)
    service.through.push_back(any_node());
  if (key == "split") service.may_split = false;
  if (key == "diverse") service.diverse = "g";
}

inline std::vector<NodeId> nodes_of(const Network& network, NodeId from, const Path& path) {
  std::vector<NodeId> nodes{from};
  for (const LinkId link : path) nodes.push_back(network.links[link].opposite(nodes.back()));
  return nodes;
}

inline bool keeps_own_rules(const Network& network, const Demand& demand, const Path& path,
                            bool is_working) {
  const Service& service = *demand.service;
  const Path& pin = is_working ? demand.path : demand.backup;
  double km = 0;
  for (const LinkId link : path) {
    if (network.links[link].max_fibers == 0 || std::ranges::count(service.avoid_links, link) > 0)
      return false;
    km += network.links[link].length->value();
  }
  std::size_t visited = is_working ? 0 : service.through.size();
  for (const NodeId node : nodes_of(network, demand.from, path)) {
    if (std::ranges::count(service.avoid_nodes, node) > 0) return false;
    while (visited < service.through.size() && service.through[visited] == node) ++visited;
  }
  return (pin.empty() || pin == path) && visited == service.through.size() &&
         km <= service.max_km.value_or(km) &&
         km * kMsPerKm <= service.max_ms.value_or(km) + 1e-12 &&
         std::ssize(path) <= service.max_hops.value_or(std::ssize(path));
}

/// Every connection that keeps the demand's own rules, off the closed links.
inline std::vector<Connection> valid_connections(const Network& network, const Demand& demand,
                                                 Protection protection) {
  auto all = all_connections(network, demand.from, demand.to, demand.protection_or(protection));
  std::erase_if(all, [&](const Connection& one) {
    return !keeps_own_rules(network, demand, one.path, true) ||
           (!one.backup.empty() && !keeps_own_rules(network, demand, one.backup, false));
  });
  return all;
}

/// Whether two demands may have these working paths.
inline bool are_diverse(const Network& network, const Demand& one, const Path& its_path,
                        const Demand& other, const Path& others_path) {
  if (one.service->diverse.empty() || one.service->diverse != other.service->diverse) return true;
  const Protection kind = one.service->diversity;
  const auto names = [&](const Demand& demand, const Path& path) {
    std::set<std::string> found = exposure(network, demand.from, path, kind);
    for (const NodeId end : {demand.from, demand.to}) {
      const bool both_end =
          (end == one.from || end == one.to) && (end == other.from || end == other.to);
      if (kind == Protection::node && !both_end) found.insert(network.nodes[end].name);
    }
    return found;
  };
  const std::set<std::string> taken = names(one, its_path);
  return std::ranges::none_of(names(other, others_path),
                              [&](const std::string& name) { return taken.contains(name); });
}

}  // namespace wdmplan::testing
