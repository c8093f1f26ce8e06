#pragma once

#include <optional>
#include <set>

#include "tests/support/scenarios.hpp"

namespace wdmplan::testing {

/// The connections that a demand may take, pins respected.
inline std::vector<Connection> allowed_connections(const Case& input, const Demand& demand) {
  auto connections = all_connections(input.network, demand.from, demand.to, input.protection);
  std::erase_if(connections, [&](const Connection& one) {
    const bool backup_is_pinned = input.protection != Protection::none && !demand.backup.empty();
    return (!demand.path.empty() && one.path != demand.path) ||
           (backup_is_pinned && one.backup != demand.backup);
  });
  return connections;
}

/// The cost of the cheapest complete plan, by trying every route for every wavelength.
inline std::optional<Money> brute_force_optimum(const Case& input) {
  const step_cost::Problem problem = input.problem();
  std::set<PerLink<Amount>> reachable{PerLink<Amount>(input.network.links.size())};
  for (const Demand& demand : input.demands) {
    const std::vector<Connection> connections = allowed_connections(input, demand);
    for (Amount i = 0; i < demand.amount; ++i) {
      std::set<PerLink<Amount>> next;
      for (const PerLink<Amount>& before : reachable) {
        for (const Connection& connection : connections) {
          PerLink<Amount> loads = before;
          for_each_link(connection, [&](LinkId link) { ++loads[link]; });
          if (std::ranges::max(loads) <= problem.max_load()) next.insert(std::move(loads));
        }
      }
      reachable = std::move(next);
    }
  }
  std::optional<Money> best;
  for (const PerLink<Amount>& loads : reachable) {
    const Money cost = problem.cost(loads, problem.all_end_prices());
    best = std::min(cost, best.value_or(cost));
  }
  return best;
}

/// A case of up to six nodes that brute force solves in a few milliseconds. Some are upgrades.
inline Case tiny_case(int seed) {
  Dice dice(seed);
  const int nodes = dice.roll(3, 6);
  Case input = random_case(dice, nodes, nodes + dice.roll(1, 3), dice.roll(2, 6));
  Amount total = 0;
  std::erase_if(input.demands, [&](const Demand& demand) { return (total += demand.amount) > 6; });
  if (dice.roll(0, 3) > 0) return input;
  step_cost::ExistingEquipment& existing = input.existing.emplace(input.network);
  for (auto& node : existing.nodes) node = {dice.roll(0, 3), dice.roll(0, 1)};
  for (auto& link : existing.links) {
    if (dice.roll(0, 1) == 0) link = {dice.roll(0, 2), dice.roll(0, 3)};
  }
  return input;
}

}  // namespace wdmplan::testing
