#include "cost/models/grooming/bill.hpp"

#include <fmt/core.h>

#include "cost/working_path.hpp"

namespace wdmplan::grooming {
namespace {

/// The equipment at one node, counted by rate where that applies.
struct Site {
  Circuits ports{};
  Circuits transponders{};
  Circuits muxponders{};
  std::int64_t fibers = 0;
  std::int64_t traffic = 0;  ///< Through its EXC, in kbit/s.
};

/// Returns the circuits of each rate on each link of an opaque network.
PerLink<Circuits> circuits_on_links(const Problem& problem, const std::vector<Route>& routes) {
  PerLink<Circuits> circuits(problem.graph().link_count(), Circuits{});
  for (const Route& route : routes) {
    const std::size_t rate = problem.rate_of(route.demand);
    for_each_link(route, [&](LinkId link) { circuits[link][rate] += route.amount; });
  }
  return circuits;
}

/// Counts what the routes of an opaque network need at each node. A circuit has a port at both ends
/// of its demand, and of every link that it uses. Each of its paths is switched at every node that
/// it visits.
void count_ports_and_traffic(const Problem& problem, const std::vector<Route>& routes,
                             PerNode<Site>& sites) {
  for (const Route& route : routes) {
    const Demand& demand = problem.demands()[route.demand];
    const std::size_t rate = problem.rate_of(route.demand);
    const std::int64_t traffic = route.amount * problem.traffic_of(route.demand);
    for (const NodeId end : {demand.from, demand.to}) sites[end].ports[rate] += route.amount;
    for (const Path* path : {&route.path, &route.backup}) {
      NodeId node = demand.from;
      if (!path->empty()) sites[node].traffic += traffic;
      for (const LinkId link : *path) {
        sites[node].ports[rate] += route.amount;
        node = problem.graph().opposite(link, node);
        sites[node].ports[rate] += route.amount;
        sites[node].traffic += traffic;
      }
    }
  }
}

}  // namespace

lightpath::LightpathSolution equip_links(const Problem& problem, std::vector<Route> routes) {
  const PerLink<Circuits> circuits = circuits_on_links(problem, routes);
  lightpath::LightpathSolution solution{.routes = std::move(routes)};
  std::ranges::stable_sort(solution.routes, {}, &Route::demand);
  put_shorter_paths_first(problem, solution.routes);
  for (const LinkId link : problem.graph().links()) {
    for (const lightpath::Lightpath& kind :
         problem.mixer().kinds(circuits[link], problem.terms(link))) {
      solution.lightpaths.push_back({problem.graph().from(link),
                                     problem.graph().to(link),
                                     kind.gbps,
                                     kind.has_muxponders,
                                     kind.count,
                                     {link}});
    }
  }
  return solution;
}

Bill make_bill(const Problem& problem, const lightpath::LightpathSolution& solution) {
  const Network& network = problem.network();
  const Catalog& catalog = problem.catalog();
  PerNode<Site> sites(network.nodes.size());
  PerLink<Amount> loads(network.links.size());
  count_ports_and_traffic(problem, solution.routes, sites);
  for (const lightpath::Lightpath& group : solution.lightpaths) {
    const auto rate =
        std::ranges::find(catalog.rates, group.gbps, &Rate::gbps) - catalog.rates.begin();
    for (const NodeId end : {group.from, group.to})
      (group.has_muxponders ? sites[end].muxponders : sites[end].transponders)[rate] +=
          group.count * (group.backup.empty() ? 1 : 2);
    for_each_link(group, [&](LinkId link) { loads[link] += group.count; });
  }

  Bill bill;
  for (const LinkId link : loads.ids()) {
    const std::int64_t fibers = (loads[link] + catalog.wavelengths - 1) / catalog.wavelengths;
    sites[network.links[link].from].fibers += fibers;
    sites[network.links[link].to].fibers += fibers;
    buy(bill,
        {"amplifier_per_km", network.links[link].name, fibers, problem.amplifier_price(link)});
    problem.fiber_terms(link).bill(bill, network.links[link], fibers);
  }

  for (const NodeId node : sites.ids()) {
    const Site& site = sites[node];
    const std::string& name = network.nodes[node].name;
    for (std::size_t i = 0; i < catalog.rates.size(); ++i) {
      const Rate& rate = catalog.rates[i];
      const std::string type = fmt::format("{:g} Gbit/s", rate.gbps);
      buy(bill, {"port", name, site.ports[i], rate.port, type});
      buy(bill, {"transponder", name, site.transponders[i], rate.transponder, type});
      buy(bill, {"muxponder", name, site.muxponders[i], rate.muxponder.value_or(Money()), type});
    }
    if (problem.architecture() == Architecture::opaque) {
      buy(bill, {"terminal", name, site.fibers, catalog.terminal});
      buy(bill, {"exc_base", name, 1, catalog.exc.base});
      buy(bill, {"exc_upgrade", name, *problem.upgrades_for(site.traffic), catalog.exc.upgrade});
    } else if (site.fibers == 2) {
      buy(bill, {"oadm", name, 1, catalog.oadm});
    } else if (site.fibers > 2) {
      buy(bill, {"oxc_base", name, 1, catalog.oxc.base});
      buy(bill, {"oxc_per_fiber", name, site.fibers, catalog.oxc.per_fiber});
    }
  }
  return bill;
}

}  // namespace wdmplan::grooming
