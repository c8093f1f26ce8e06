#include "cost/models/step_cost/bill.hpp"

namespace wdmplan::step_cost {
namespace {

/// Returns the transponders and protection switches that the routes need at each node.
PerNode<ExistingEquipment::AtNode> equipment_at_ends(const Problem& problem,
                                                     std::span<const Route> routes) {
  PerNode<ExistingEquipment::AtNode> ends(problem.graph().node_count());
  for (const Route& route : routes) problem.equip_ends(route.demand, route.amount, ends);
  return ends;
}

}  // namespace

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

  const auto ends = equipment_at_ends(problem, routes);
  for (const NodeId node : ends.ids()) {
    const std::string& site = network.nodes[node].name;
    const ExistingEquipment::AtNode& needed = ends[node];
    const ExistingEquipment::AtNode& installed = problem.existing().nodes[node];
    buy("transponder", site, needed.transponders - installed.transponders, catalog.transponder);
    buy("protection_switch", site, needed.protection_switches - installed.protection_switches,
        catalog.protection_switch);
  }

  const PerLink<Amount> load = link_loads(problem.graph(), routes);
  for (const LinkId id : load.ids()) {
    const Link& link = network.links[id];
    const std::int64_t fibers = problem.new_fibers(id, load[id]);
    buy("oxc_base", link.name, 2 * fibers, catalog.oxc_base);
    buy("oxc_upgrade", link.name, 2 * problem.new_modules(id, load[id]), catalog.oxc_upgrade);
    if (catalog.fiber != Money()) buy("fiber", link.name, 2 * fibers, catalog.fiber);
    if (catalog.fiber_per_km != Money()) {
      buy("fiber_per_km", link.name, fibers, catalog.fiber_per_km.scaled(link.length->value()));
    }
    problem.terms(id).bill(bill, link, problem.fibers(load[id]),
                           problem.existing().links[id].fibers);
  }
  return bill;
}

ExistingEquipment existing_after(const Problem& problem, std::span<const Route> routes) {
  ExistingEquipment after = problem.existing();
  const auto ends = equipment_at_ends(problem, routes);
  for (const NodeId node : ends.ids()) {
    const ExistingEquipment::AtNode& needed = ends[node];
    auto& [transponders, switches] = after.nodes[node];
    transponders = std::max(transponders, needed.transponders);
    switches = std::max(switches, needed.protection_switches);
  }
  const PerLink<Amount> load = link_loads(problem.graph(), routes);
  for (const LinkId link : load.ids()) {
    after.links[link].fibers += problem.new_fibers(link, load[link]);
    after.links[link].modules += problem.new_modules(link, load[link]);
  }
  return after;
}

}  // namespace wdmplan::step_cost
