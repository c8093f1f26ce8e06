#include "graph/reach.hpp"

#include <gtest/gtest.h>

#include "graph/connection_list.hpp"
#include "tests/support/all_paths.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {
namespace {

TEST(Reach, TheListAndTheFinderAgreeWithBruteForce) {
  int found = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 6, 10, true);
    const Graph graph(network);
    const Protection protection =
        dice.pick({Protection::none, Protection::link, Protection::node, Protection::srlg});
    const Reach reach(network, dice.roll(600, 1800));
    const Request request{NodeId(0), NodeId(3)};
    std::vector<Connection> expected =
        all_connections(network, request.from, request.to, protection);
    std::erase_if(expected,
                  [&](const Connection& connection) { return !reach.allows(connection); });

    const ConnectionList list =
        list_connections(graph, protection, request, reach.lengths, 100, reach.limit);
    EXPECT_TRUE(list.is_complete);
    EXPECT_EQ(list.connections.size() * (protection == Protection::none ? 1 : 2), expected.size());

    Weights weights;
    while (weights.size() < graph.link_count()) weights.push_back(dice.roll(1, 50));
    Connection connection;
    ASSERT_EQ(ReachFinder(graph, protection, PairMethod::suurballe, &reach)
                  .find(request, weights, connection, 100),
              !expected.empty());
    if (expected.empty()) continue;
    EXPECT_EQ(std::ranges::count(expected, connection), 1);
    ++found;
  }
  EXPECT_GT(found, 150);
}

TEST(Reach, IsInclusiveForDecimalLengths) {
  Network network = make_network(3, {{0, 1}, {1, 2}});
  network.links[LinkId(0)].length = Km(0.1);
  network.links[LinkId(1)].length = Km(0.2);
  EXPECT_TRUE(Reach(network, 0.3).allows({make_path({0, 1})}));
  EXPECT_FALSE(Reach(network, 0.299999).allows({make_path({0, 1})}));
}

}  // namespace
}  // namespace wdmplan::testing
