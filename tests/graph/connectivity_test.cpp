#include "graph/connectivity.hpp"

#include <gtest/gtest.h>

#include "tests/support/all_paths.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {
namespace {

TEST(Connectivity, ParallelLinksAreNoBridge) {
  // A=B-C, and D alone.
  const Connectivity found = analyse_connectivity(Graph(make_network(4, {{0, 1}, {1, 0}, {1, 2}})));
  EXPECT_EQ(found.piece_count, 2U);
  EXPECT_EQ(found.bridges, make_path({2}));
  EXPECT_EQ(found.cut_nodes, std::vector{NodeId(1)});
}

TEST(Connectivity, ABridgeIsTheOnlyPathBetweenItsEnds) {
  for (int seed = 0; seed < 200; ++seed) {
    Dice dice(seed);
    const Network network = random_network(dice, dice.roll(2, 8), dice.roll(0, 10));
    std::vector<LinkId> expected;
    for (const LinkId id : network.links.ids()) {
      const Link& link = network.links[id];
      if (all_paths(network, link.from, link.to).size() == 1) expected.push_back(id);
    }
    EXPECT_EQ(analyse_connectivity(Graph(network)).bridges, expected) << seed;
  }
}

TEST(GreatCircle, AQuarterOfTheEquator) {
  EXPECT_NEAR(great_circle({-45, 0}, {45, 0}).value(), 10'007.543, 0.001);  // 6371 * pi / 2
}

}  // namespace
}  // namespace wdmplan::testing
