#include "graph/flow_decomposition.hpp"

#include <gmock/gmock.h>

#include "tests/support/all_paths.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {
namespace {

void send(const Graph& graph, NodeId node, const Path& path, std::int64_t count, Flow& flow) {
  for (const LinkId link : path) {
    flow[link] += graph.from(link) == node ? count : -count;
    node = graph.opposite(link, node);
  }
}

TEST(Decompose, SplitsAnySumOfConnectionsIntoValidOnesThatUseNoMore) {
  const NodeId from(0);
  const NodeId to(3);
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 7, 12, true);
    const Graph graph(network);
    const Protection protection = dice.pick({Protection::none, Protection::link, Protection::node});
    const std::vector<Connection> valid = all_connections(network, from, to, protection);

    // Connections that run against each other leave cycles in the sum.
    Flow flow(graph.link_count());
    std::int64_t total = 0;
    for (int i = dice.roll(1, 6); i > 0; --i) {
      const Connection& one = valid[dice.roll(0, static_cast<int>(valid.size()) - 1)];
      const std::int64_t count = dice.pick({1, 2, 1'000'000'007});
      send(graph, from, one.path, count, flow);
      send(graph, from, one.backup, count, flow);
      total += count;
    }

    const auto shares = decompose(graph, from, to, flow, total, protection);
    ASSERT_TRUE(shares);
    PerLink<std::int64_t> loads(graph.link_count());
    for (const Share& share : *shares) {
      EXPECT_THAT(valid, ::testing::Contains(share.connection));
      for_each_link(share.connection, [&](LinkId link) { loads[link] += share.count; });
      total -= share.count;
    }
    EXPECT_EQ(total, 0);
    for (const LinkId link : graph.links()) EXPECT_LE(loads[link], std::abs(flow[link]));
  }
}

TEST(Decompose, RefusesAFlowThatFallsShort) {
  const Graph graph(make_network(3, {{0, 1}, {1, 2}}));
  EXPECT_FALSE(decompose(graph, NodeId(0), NodeId(2), {2, 1}, 2, Protection::none));
}

}  // namespace
}  // namespace wdmplan::testing
