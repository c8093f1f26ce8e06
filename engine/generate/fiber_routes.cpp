#include "engine/generate/fiber_routes.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/generate/demands.hpp"
#include "graph/connection.hpp"

namespace wdmplan {
namespace {

PerLink<Amount> loads_of_shortest_routes(const Graph& graph, const PerDemand<Demand>& demands,
                                         Protection protection) {
  PerLink<Amount> loads(graph.link_count());
  Weights weights = graph.lengths();
  ConnectionFinder finder(graph);
  Connection route;
  for (const Demand& demand : demands) {
    finder.cheapest(request_for(demand, protection), weights, route.path, route.backup);
    for_each_link(route, [&](LinkId link) { loads[link] += demand.amount; });
  }
  return loads;
}

}  // namespace

void add_random_ducts(Network& network, double share, Random& random) {
  const Graph graph(network);
  PathFinder finder(graph);
  Path path;
  Weights weights = graph.lengths();
  const auto is_cut = [&](LinkId one, LinkId other) {
    weights[one] = weights[other] = kClosed;
    const bool splits = finder.find(graph.from(one), graph.to(one), weights, path) == kClosed ||
                        finder.find(graph.from(other), graph.to(other), weights, path) == kClosed;
    for (const LinkId link : {one, other}) weights[link] = graph.lengths()[link];
    return splits;
  };
  const auto is_free = [&network](LinkId link) { return network.links[link].risk_groups.empty(); };

  std::vector<std::uint64_t> order = sample_share(1, graph.link_count(), random);
  random.shuffle(order);
  const std::int64_t wanted = std::llround(share * static_cast<double>(order.size()) / 2);
  std::int64_t ducts = 0;
  for (auto next = order.begin(); next != order.end() && ducts < wanted; ++next) {
    const LinkId link(*next);
    if (!is_free(link)) continue;
    for (const Arc arc : graph.arcs(random.coin() ? graph.from(link) : graph.to(link))) {
      if (arc.link == link || !is_free(arc.link) || is_cut(link, arc.link)) continue;
      ++ducts;
      network.links[link].risk_groups =
          network.links[arc.link].risk_groups = {fmt::format("duct-{}", ducts)};
      break;
    }
  }
}

void add_random_leases(Network& network, double share, const PerDemand<Demand>& demands,
                       Protection protection, Amount fiber_size, Random& random) {
  constexpr double kRoom = 1.5;
  constexpr double kSetupPerKm = 10;
  const PerLink<Amount> loads = loads_of_shortest_routes(Graph(network), demands, protection);
  std::size_t count = 0;
  for (const std::uint64_t index : sample_share(share, network.links.size(), random)) {
    Link& link = network.links[LinkId(index)];
    const double km = link.length.value_or(Km()).value();
    const double fibers =
        static_cast<double>(loads[LinkId(index)]) / static_cast<double>(fiber_size);
    link.max_fibers = 1 + static_cast<std::int64_t>(std::ceil(kRoom * fibers));
    link.fiber_price = std::ceil(km * (1 + 4 * random.uniform()));
    if (count++ % 4 == 0) link.setup_price = km * kSetupPerKm;
  }
}

}  // namespace wdmplan
