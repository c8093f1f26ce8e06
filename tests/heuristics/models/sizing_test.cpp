#include <gmock/gmock.h>

#include "graph/shortest_path.hpp"
#include "heuristics/models/ip_over_wdm/cut_table.hpp"
#include "heuristics/models/ip_over_wdm/fit_flow.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {
namespace {

using namespace ip_over_wdm;

PerLink<Amount> loads_of(const Graph& graph, const std::vector<Route>& routes) {
  PerLink<Amount> loads(graph.link_count());
  for (const Route& route : routes) {
    for (const LinkId link : route.path) loads[link] += route.amount;
  }
  return loads;
}

TEST(FitFlow, FindsAFlowWhereOneFillsEveryLinkToTheBrim) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 6, 10, true);
    const Graph graph(network);
    PerDemand<Demand> demands;
    std::vector<Route> known;
    for (int from = 0; from < 5; ++from) {
      const Demand demand{NodeId(from), NodeId(dice.roll(from + 1, 5)), dice.roll(1, 300)};
      Route& route = known.emplace_back(Route{DemandId(from), demand.amount});
      PathFinder(graph).find(demand.from, demand.to, random_weights(dice, network), route.path);
      if (!route.path.empty()) demands.push_back(demand);
    }
    const PerLink<Amount> capacity = loads_of(graph, known);

    const auto routes = fit_flow(graph, demands, capacity);
    ASSERT_TRUE(routes);
    EXPECT_THAT(missing_amounts(demands, *routes), ::testing::Each(0));
    EXPECT_THAT(loads_of(graph, *routes), ::testing::Pointwise(::testing::Le(), capacity));
  }
}

TEST(FitFlow, GivesUpWhereOnlyTheCutsAreMet) {
  // Okamura and Seymour's example: four demands of two hops each, on six links of capacity 1.
  const Graph graph(make_network(5, {{0, 2}, {0, 3}, {0, 4}, {1, 2}, {1, 3}, {1, 4}}));
  PerDemand<Demand> demands;
  for (const auto& [from, to] : {std::pair{0, 1}, {2, 3}, {3, 4}, {4, 2}})
    demands.push_back({NodeId(from), NodeId(to), 1});
  EXPECT_FALSE(fit_flow(graph, demands, PerLink<Amount>(6, 1)));
  EXPECT_TRUE(fit_flow(graph, demands, PerLink<Amount>(6, 2)));
}

TEST(CutTable, SeesWhatEachSideMustSend) {
  Network network = make_network(3, {{0, 1}, {1, 2}});
  for (Link& link : network.links) link.length = Km(100);
  const PerDemand<Demand> demands{{NodeId(0), NodeId(1), 10}, {NodeId(0), NodeId(2), 4}};
  const Problem problem(network, demands, {}, {10}, Architecture::optimized);
  const LinkId ab = *problem.optical().pair_of(NodeId(0), NodeId(1));
  const LinkId bc = *problem.optical().pair_of(NodeId(1), NodeId(2));

  // In units of 0.5 Gbit/s, A sends 28, and 8 of them go on to C.
  CutTable cuts(problem);
  EXPECT_EQ(cuts.shortest()->lack, 28);
  cuts.widen(ab, 40);
  EXPECT_EQ(cuts.shortest()->lack, 8);
  cuts.widen(bc, 20);
  EXPECT_FALSE(cuts.shortest());
  EXPECT_EQ(cuts.slack(ab), 40 - 28);
  EXPECT_EQ(cuts.slack(bc), 20 - 8);
}

}  // namespace
}  // namespace wdmplan::testing
