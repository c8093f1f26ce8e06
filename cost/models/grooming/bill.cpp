#include "cost/models/grooming/bill.hpp"

#include <fmt/core.h>

#include "cost/models/grooming/opaque_evaluator.hpp"
#include "cost/working_path.hpp"

namespace wdmplan::grooming {
namespace {

/// The equipment at one node, counted by rate where that applies.
struct Site {
  Circuits ports{};
  Circuits transponders{};
  Circuits muxponders{};
  std::int64_t fibers = 0;
};

OpaqueEvaluator evaluate(const Problem& problem, const std::vector<Route>& routes) {
  OpaqueEvaluator evaluator(problem, {});
  for (const Route& route : routes) evaluator.add(route);
  return evaluator;
}

/// Counts a port for each circuit at both ends of its demand, and of every link that it uses.
void count_ports(const Problem& problem, const std::vector<Route>& routes, PerNode<Site>& sites) {
  for (const Route& route : routes) {
    const auto add = [&](NodeId from, NodeId to) {
      for (const NodeId end : {from, to})
        sites[end].ports[problem.rate_of(route.demand)] += route.amount;
    };
    add(problem.demands()[route.demand].from, problem.demands()[route.demand].to);
    for_each_link(route,
                  [&](LinkId link) { add(problem.graph().from(link), problem.graph().to(link)); });
  }
}

}  // namespace

lightpath::LightpathSolution equip_links(const Problem& problem, std::vector<Route> routes) {
  const OpaqueEvaluator evaluator = evaluate(problem, routes);
  lightpath::LightpathSolution solution{.routes = std::move(routes)};
  std::ranges::stable_sort(solution.routes, {}, &Route::demand);
  put_shorter_paths_first(problem, solution.routes);
  for (const LinkId link : problem.graph().links()) {
    for (const lightpath::Lightpath& kind :
         problem.mixer().kinds(evaluator.circuits(link), problem.terms(link))) {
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
  count_ports(problem, solution.routes, sites);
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
  }
  const OpaqueEvaluator evaluator = evaluate(problem, solution.routes);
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
      buy(bill, {"exc_upgrade", name, *problem.upgrades_for(evaluator.traffic(node)),
                 catalog.exc.upgrade});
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
