#include "cost/models/waveband/bill.hpp"

#include "cost/models/waveband/evaluator.hpp"

namespace wdmplan::waveband {
namespace {

/// Records the groups on each pair of links at a node, and subtracts the ports that they save.
void form_groups(const Problem& problem, const Evaluator& evaluator, NodeId node,
                 Equipment::Site& site) {
  const std::span<const Arc> arcs = problem.graph().arcs(node);
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    for (std::size_t j = i + 1; j < arcs.size(); ++j) {
      const Bands groups =
          problem.groups(evaluator.paths_on(problem.turn(node, arcs[i].link, arcs[j].link)));
      if (groups.small + groups.large == 0) continue;
      site.groups.push_back({arcs[i].link, arcs[j].link, groups});
      site.ports -= 2 * problem.catalog().saved_ports() * (groups.small + groups.large);
    }
  }
}

}  // namespace

Equipment equip(const Problem& problem, std::span<const BandRoute> routes) {
  struct Use {
    Amount paths = 0;
    Amount working = 0;
    Amount backup = 0;
  };
  const Network& network = problem.network();
  Evaluator evaluator(problem, {});
  PerLink<Use> uses(network.links.size());
  for (const Route& route : problem.to_bundle_routes(routes)) {
    evaluator.add(route);
    const Amount wavelengths = route.amount * problem.width(route.demand);
    for_each_link(route, [&](LinkId link) {
      uses[link].paths += route.amount * problem.lightpaths(route.demand);
    });
    for (const LinkId link : route.path) uses[link].working += wavelengths;
    for (const LinkId link : route.backup) uses[link].backup += wavelengths;
  }

  Equipment equipment{PerNode<Equipment::Site>(network.nodes.size())};
  const auto add_line = [&equipment](Money& sum, BillLine line) {
    sum += line.cost();
    if (line.quantity != 0) equipment.bill.push_back(std::move(line));
  };
  for (const LinkId id : uses.ids()) {
    const Link& link = network.links[id];
    const Problem::LinkPrices& prices = problem.prices(id);
    add_line(equipment.fiber_cost, {"fiber", link.name, 2 * evaluator.fibers(id), prices.fiber});
    Bill own_prices;
    problem.terms(id).bill(own_prices, link, evaluator.fibers(id));
    for (BillLine& line : own_prices) add_line(equipment.fiber_cost, std::move(line));
    add_line(equipment.delay_cost, {"delay", link.name, 2 * uses[id].working, prices.delay});
    add_line(equipment.delay_cost,
             {"backup_delay", link.name, 2 * uses[id].backup, prices.backup_delay});
    for (const NodeId end : {link.from, link.to}) {
      equipment.sites[end].ports += 2 * (evaluator.fibers(id) * problem.ports_per_fiber() +
                                         uses[id].paths * problem.ports_per_path());
    }
  }
  for (const NodeId node : equipment.sites.ids()) {
    Equipment::Site& site = equipment.sites[node];
    if (problem.forms_groups()) form_groups(problem, evaluator, node, site);
    equipment.ports += site.ports;
    add_line(equipment.port_cost,
             {"port", network.nodes[node].name, site.ports, problem.catalog().port});
  }
  return equipment;
}

}  // namespace wdmplan::waveband
