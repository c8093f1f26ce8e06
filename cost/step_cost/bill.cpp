#include "cost/step_cost/bill.hpp"

namespace wdmplan::step_cost {

PerLink<Amount> link_loads(const Graph& graph, std::span<const Route> routes) {
  PerLink<Amount> load(graph.link_count());
  for (const Route& route : routes) {
    for (const LinkId link : route.path) load[link] += route.amount;
    for (const LinkId link : route.backup) load[link] += route.amount;
  }
  return load;
}

Bill make_bill(const Problem& problem, std::span<const Route> routes) {
  const Network& network = problem.network();
  const Catalog& catalog = problem.catalog();
  Bill bill;
  const auto buy = [&bill](const char* item, const std::string& site, std::int64_t quantity,
                           Money unit_cost) {
    if (quantity > 0) bill.push_back({item, site, quantity, unit_cost});
  };

  PerNode<Amount> ends(network.nodes.size());
  for (const Route& route : routes) {
    const Demand& demand = problem.demands()[route.demand];
    ends[demand.from] += route.amount;
    ends[demand.to] += route.amount;
  }
  for (const NodeId node : ends.ids()) {
    const std::string& site = network.nodes[node].name;
    const Amount protected_ends = problem.is_protected() ? ends[node] : 0;
    buy("transponder", site, ends[node] + protected_ends, catalog.transponder);
    buy("protection_switch", site, protected_ends, catalog.protection_switch);
  }

  const PerLink<Amount> load = link_loads(problem.graph(), routes);
  for (const LinkId id : load.ids()) {
    const Link& link = network.links[id];
    const std::int64_t fibers = problem.fibers(load[id]);
    buy("oxc_base", link.name, 2 * fibers, catalog.oxc_base);
    buy("oxc_upgrade", link.name, 2 * problem.modules(load[id]), catalog.oxc_upgrade);
    if (catalog.fiber != Money()) buy("fiber", link.name, 2 * fibers, catalog.fiber);
    if (catalog.fiber_per_km != Money()) {
      buy("fiber_per_km", link.name, fibers, catalog.fiber_per_km.scaled(link.length->value()));
    }
  }
  return bill;
}

}  // namespace wdmplan::step_cost
