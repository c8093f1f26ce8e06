#include "cost/models/ip_over_wdm/bill.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

namespace wdmplan::ip_over_wdm {

namespace {

/// Returns the whole Gbit/s of each demand that are routed.
PerDemand<double> carried_amounts(const PerDemand<Demand>& demands,
                                  const lightpath::LightpathSolution& solution) {
  PerDemand<double> carried(demands.size());
  for (const lightpath::VirtualRoute& virtual_route : solution.virtual_routes)
    carried[virtual_route.demand] += virtual_route.amount;
  for (double& gbps : carried) gbps = std::round(gbps);
  return carried;
}

/// Returns the Gbit/s of routed traffic that begins or ends at each node.
PerNode<double> carried_demand(const Problem& problem,
                               const lightpath::LightpathSolution& solution) {
  const PerDemand<double> carried = carried_amounts(problem.demands(), solution);
  PerNode<double> own(problem.network().nodes.size());
  for (const DemandId id : carried.ids()) {
    for (const NodeId end : {problem.demands()[id].from, problem.demands()[id].to})
      own[end] += carried[id];
  }
  return own;
}

}  // namespace

Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution) {
  const Network& network = problem.network();
  const Catalog& catalog = problem.catalog();
  const lightpath::OpticalProblem& optical = problem.optical();
  PerNode<BySpeed> ends(network.nodes.size(), BySpeed{});
  PerLink<Amount> loads(network.links.size());
  for (const lightpath::Lightpath& group : solution.lightpaths) {
    for (const NodeId end : {group.from, group.to})
      ends[end][problem.speed_of(group.gbps)] += group.count;
    for (const LinkId link : group.path) loads[link] += group.count;
  }

  Bill bill;
  PerNode<std::int64_t> fibers_at(network.nodes.size());
  for (const LinkId id : loads.ids()) {
    const Link& link = network.links[id];
    const std::int64_t fibers = optical.fibers(loads[id]);
    const auto [amplifiers, equalizers, length_cost] =
        Problem::fiber_parts(catalog.fiber, *link.length);
    buy(bill, {"amplifier", link.name, fibers * amplifiers, catalog.fiber.amplifier});
    buy(bill, {"equalizer", link.name, fibers * equalizers, catalog.fiber.equalizer});
    buy(bill, {"fiber_per_km", link.name, fibers, length_cost});
    optical.terms(id).bill(bill, link, fibers);
    fibers_at[link.from] += fibers;
    fibers_at[link.to] += fibers;
  }

  const PerNode<double> own = carried_demand(problem, solution);
  for (const NodeId node : own.ids()) {
    if (fibers_at[node] == 0) continue;
    const std::string& name = network.nodes[node].name;
    const lightpath::Switch* chosen =
        optical.switch_for(fibers_at[node], ends[node][0] + ends[node][1]);
    buy(bill, {"optical_node", name, 1, chosen->cost,
               catalog.optical_nodes[chosen - optical.catalog().switches.data()].name});
    for (std::size_t i = 0; i < problem.speeds().size(); ++i) {
      const Circuit& circuit = problem.speeds()[i];
      const std::string type = fmt::format("{:g} Gbit/s", circuit.gbps);
      buy(bill, {"transponder", name, ends[node][i], circuit.transponder, type});
      if (circuit.transceiver != Money())
        buy(bill, {"transceiver", name, ends[node][i], circuit.transceiver, type});
    }
    const auto [router, slots, chassis, cost] = *problem.router_for(own[node], ends[node]);
    if (router == nullptr) continue;
    buy(bill, {"chassis", name, chassis, router->chassis, router->name});
    buy(bill, {"slot", name, slots, router->slot, router->name});
    buy(bill, {"multichassis", name, chassis > 1 ? 1 : 0, router->multichassis, router->name});
  }
  return bill;
}

Money edge_cost(const Catalog& catalog, const PerDemand<Demand>& demands,
                const lightpath::LightpathSolution& solution) {
  const PerDemand<double> carried = carried_amounts(demands, solution);
  const double at_both_ends = 2 * std::reduce(carried.begin(), carried.end());
  return catalog.edge_port_10g.scaled(2 * at_both_ends / 10);
}

}  // namespace wdmplan::ip_over_wdm
