// Restates the IP layer as a single-layer `step-cost` problem and solves it. Its links are the node
// pairs that a lightpath can join (the overlay), and its unit of capacity is one lightpath. Router
// cost is split into a linear share per lightpath end and a remainder per router site (PoP).

#include "heuristics/models/ip_over_wdm/backbone.hpp"

#include <cmath>
#include <numeric>

#include "heuristics/models/step_cost/solve.hpp"

namespace wdmplan::ip_over_wdm {

namespace {

/// Returns, for each node, the most lightpaths that a sensible plan ends there.
PerNode<Amount> most_lightpath_ends(const Problem& problem, std::size_t speed) {
  double total = 0;
  for (const Demand& demand : problem.demands()) total += static_cast<double>(demand.amount);
  const lightpath::OpticalProblem& optical = problem.optical();
  PerNode<Amount> most;
  for (const NodeId node : problem.network().nodes.ids()) {
    const Amount needed =
        problem.lightpaths_for(2 * total, speed) + std::ssize(optical.overlay().arcs(node));
    most.push_back(problem.is_pop(node)
                       ? std::min(needed, optical.most_fibers() * problem.catalog().wavelengths)
                       : 0);
  }
  return most;
}

}  // namespace

bool Backbone::is_affordable(const Problem& problem, std::size_t speed) {
  constexpr Amount kMostEntries = 2'000'000;
  const PerNode<Amount> most = most_lightpath_ends(problem, speed);
  return std::reduce(most.begin(), most.end()) <= kMostEntries;
}

Backbone::Backbone(const Problem& problem, std::size_t speed, Amount units)
    : lightpaths{step_cost::Fibers::network_of(problem.optical().overlay()), problem.demands()} {
  const Money share = Money::from_micros(std::llround(problem.end_rate(speed)));
  lightpaths.capacity =
      std::llround(std::ceil(problem.speeds()[speed].gbps * static_cast<double>(units)));
  lightpaths.prices.assign(lightpaths.network.links.size(),
                           problem.lightpath_price(speed) + 2 * share);
  for (Demand& demand : lightpaths.demands) demand.amount *= units;

  // Tabulate each router's remaining cost by its number of lightpaths.
  const PerNode<Amount> most = most_lightpath_ends(problem, speed);
  for (const NodeId node : problem.network().nodes.ids()) {
    std::vector<Money>& remainders = routers.emplace_back();

    BySpeed ends{};
    for (; ends[speed] <= most[node]; ++ends[speed]) {
      const auto router = problem.router_for(problem.own_demand(node), ends);
      if (!router) break;
      remainders.push_back(router->cost - ends[speed] * share);
    }
  }
}

std::vector<Route> pack_backbone(const Problem& problem,
                                 const PerLink<CostEstimate>& lightpath_costs,
                                 const Settings& settings, const Control& control) {
  const Amount units = std::llround(1 / Problem::kUnit);
  const std::size_t speed = problem.speeds().size() - 1;
  if (!Backbone::is_affordable(problem, speed)) return {};
  // Use the fastest speed. Count traffic in whole Gbit/s if that speed is a whole number of them.
  const bool is_whole = std::fmod(problem.speeds()[speed].gbps, 1) == 0;
  Backbone backbone(problem, speed, is_whole ? 1 : units);
  for (const LinkId pair : lightpath_costs.ids()) {
    if (std::isinf(lightpath_costs[pair])) {
      backbone.lightpaths.network.links[pair].max_fibers = 0;
    } else {
      backbone.lightpaths.prices[pair] += Money::from_micros(std::llround(lightpath_costs[pair]));
    }
  }
  std::optional<step_cost::Problem> packing = backbone.lightpaths.problem();
  if (!packing || std::ranges::any_of(backbone.routers, &std::vector<Money>::empty)) return {};
  packing->price_nodes(std::move(backbone.routers));

  Settings cold_start = settings;
  cold_start.start.clear();
  Routing<Route> routing = step_cost::solve(*packing, cold_start, control).solution;
  if (!routing.score.is_complete()) return {};
  for (Route& route : routing.routes) route.amount *= is_whole ? units : 1;
  return std::move(routing.routes);
}

}  // namespace wdmplan::ip_over_wdm
