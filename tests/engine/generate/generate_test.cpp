#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "engine/generate/demands.hpp"
#include "engine/generate/fiber_routes.hpp"
#include "engine/generate/gabriel.hpp"
#include "engine/generate/services.hpp"
#include "engine/schema/record_keys.hpp"
#include "graph/connection.hpp"
#include "graph/connectivity.hpp"

namespace wdmplan {
namespace {

TEST(Gabriel, LinksExactlyThePairsWithAnEmptyCircle) {
  for (const std::size_t nodes : {2, 3, 10, 60}) {
    Random random(nodes);
    const Network network = gabriel_network({nodes}, random);
    std::set<std::pair<NodeId, NodeId>> expected;
    for (const NodeId a : network.nodes.ids()) {
      for (const NodeId b : network.nodes.ids()) {
        const Position p = *network.nodes[a].position;
        const Position q = *network.nodes[b].position;
        const auto is_inside = [&](const Node& node) {
          const auto [lon, lat] = *node.position;
          return (p.lon - lon) * (q.lon - lon) + (p.lat - lat) * (q.lat - lat) < 0;
        };
        if (a < b && std::ranges::none_of(network.nodes, is_inside)) expected.emplace(a, b);
      }
    }
    std::set<std::pair<NodeId, NodeId>> found;
    double km = 0;
    for (const Link& link : network.links) {
      found.emplace(link.from, link.to);
      km += link.length->value();
    }
    EXPECT_EQ(found, expected);
    EXPECT_NEAR(km / static_cast<double>(network.links.size()), 100, 0.5);
  }
}

TEST(Gabriel, CanBeMadeBiconnected) {
  for (std::size_t nodes = 3; nodes < 60; ++nodes) {
    Random random(nodes);
    const Graph graph(gabriel_network({.nodes = nodes, .is_biconnected = true}, random));
    const Connectivity connectivity = analyse_connectivity(graph);
    EXPECT_EQ(connectivity.piece_count, 1U);
    EXPECT_TRUE(connectivity.cut_nodes.empty()) << nodes;
  }
}

TEST(RandomDemands, AreDistinctPairsOfTerminalsWithTheAskedTotal) {
  for (const std::size_t count : {1, 20, 45}) {
    Random random(count);
    std::set<std::pair<NodeId, NodeId>> pairs;
    std::set<NodeId> terminals;
    std::multiset<Amount> amounts;
    Amount total = 0;
    for (const Demand& demand :
         random_demands(30, {10, count, TrafficPattern::gravity, 5}, random)) {
      EXPECT_LT(demand.from, demand.to);
      pairs.emplace(demand.from, demand.to);
      terminals.insert({demand.from, demand.to});
      amounts.insert(demand.amount);
      total += demand.amount;
    }
    EXPECT_EQ(pairs.size(), count);
    EXPECT_LE(terminals.size(), 10U);
    EXPECT_EQ(total, static_cast<Amount>(5 * count));
    EXPECT_GE(*amounts.begin(), 1);
    EXPECT_EQ(*amounts.rbegin() > 2 * *amounts.begin(), count > 1);
  }
}

TEST(RandomServices, HaveEveryKindOfRuleAndEachCanBeKept) {
  for (const Protection protection : {Protection::none, Protection::srlg}) {
    Random random(5);
    Network network = gabriel_network({.nodes = 40, .is_biconnected = true}, random);
    PerDemand<Demand> demands = random_demands(40, {.terminals = 40, .demands = 200}, random);
    add_random_ducts(network, 0.2, random);
    add_random_rules(network, protection, 0.5, demands, random);
    add_random_leases(network, 0.5, demands, protection, 40, random);
    std::vector<std::string_view> keys;
    for (const KeyUse& use : keys_in_use(demands)) keys.push_back(use.name);
    for (const KeyUse& use : keys_in_use(network.links)) keys.push_back(use.name);
    EXPECT_THAT(keys,
                testing::IsSupersetOf({"protection", "max_km", "max_ms", "max_hops", "avoid_nodes",
                                       "avoid_links", "through", "split", "diverse", "srlg",
                                       "max_fibers", "fiber_price", "setup_price"}));
    EXPECT_EQ(std::ranges::count_if(
                  demands, [](const Demand& demand) { return !demand.service->id.empty(); }),
              100);

    const Graph graph(network);
    Weights lengths = graph.lengths();
    ConnectionFinder finder(graph);
    Connection route;
    for (const Demand& demand : demands)
      EXPECT_LT(finder.cheapest(request_for(demand, protection), lengths, route.path, route.backup),
                kClosed)
          << demand.service->id;
  }
}

}  // namespace
}  // namespace wdmplan
