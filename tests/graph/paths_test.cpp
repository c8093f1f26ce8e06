#include <gmock/gmock.h>

#include "graph/connection.hpp"
#include "graph/hop_bounds.hpp"
#include "tests/support/all_paths.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {
namespace {

using ::testing::Contains;

constexpr NodeId kA(0);
constexpr NodeId kB(1);
constexpr NodeId kD(3);

Weight total_weight(const Connection& connection, const Weights& weights) {
  return std::min(weight_of(connection.path, weights) + weight_of(connection.backup, weights),
                  kClosed);
}

TEST(PathFinder, BreaksTiesByTheLowestLinkTracedFromTheEnd) {
  // A-B-D (L0, L3) and A-C-D (L1, L2) are equally long, and L2 is the lower link at D.
  const Graph graph(make_network(4, {{0, 1}, {0, 2}, {2, 3}, {1, 3}}));
  Path path;
  EXPECT_EQ(PathFinder(graph).find(kA, kD, Weights(4, 1), path), 2);
  EXPECT_EQ(path, make_path({1, 2}));
}

TEST(PathFinder, GrowsOneTreeForManyTargets) {
  Dice dice(1);
  const Network network = random_network(dice, 12, 22);
  const Graph graph(network);
  const Weights weights = random_weights(dice, network);
  PathFinder tree(graph);
  tree.start(kA);
  for (const NodeId target : graph.nodes()) {
    Path alone;
    Path shared;
    const Weight distance = PathFinder(graph).find(kA, target, weights, alone);
    ASSERT_EQ(tree.reach(target, weights), distance);
    if (distance < kClosed) tree.trace(target, shared);
    EXPECT_EQ(shared, alone);
  }
}

TEST(Yen, ListsEveryPathOnceByRisingWeight) {
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, dice.roll(2, 7), dice.roll(1, 13));
    const Weights weights = random_weights(dice, network);
    std::vector<Path> expected = all_paths(network, kA, kB);
    std::erase_if(expected, [&](const Path& path) { return weight_of(path, weights) == kClosed; });

    const Graph graph(network);
    PathEnumerator yen(graph);
    yen.start(kA, kB, weights);
    std::vector<Path> found;
    while (const Path* path = yen.next()) found.push_back(*path);

    EXPECT_TRUE(std::ranges::is_sorted(found, {},
                                       [&](const Path& path) { return weight_of(path, weights); }));
    std::ranges::sort(found);
    std::ranges::sort(expected);
    ASSERT_EQ(found, expected);
  }
}

TEST(Pairs, SuurballeEscapesTheTrapThatStopsTwoStep) {
  const Graph graph(trap_network());
  Weights weights{1, 1, 1, 2, 2, 2, 2};
  Connection pair;
  EXPECT_EQ(ConnectionFinder(graph, PairMethod::two_step)
                .cheapest({kA, kD, Protection::link}, weights, pair.path, pair.backup),
            kClosed);
  EXPECT_EQ(
      ConnectionFinder(graph).cheapest({kA, kD, Protection::link}, weights, pair.path, pair.backup),
      10);
  EXPECT_EQ(pair, (Connection{make_path({0, 5, 6}), make_path({3, 4, 2})}));
}

TEST(Pairs, NodeProtectionNeverSettlesForLinkDisjoint) {
  // Doubled links on both sides of C.
  const Graph graph(make_network(3, {{0, 2}, {0, 2}, {2, 1}, {2, 1}}));
  Weights weights(4, 1);
  Connection pair;
  const auto cheapest = [&](Protection protection) {
    return ConnectionFinder(graph).cheapest({kA, kB, protection}, weights, pair.path, pair.backup);
  };
  EXPECT_EQ(cheapest(Protection::link), 4);
  EXPECT_EQ(cheapest(Protection::node), kClosed);
}

class EachProtection : public ::testing::TestWithParam<Protection> {};
INSTANTIATE_TEST_SUITE_P(Connections, EachProtection,
                         ::testing::Values(Protection::none, Protection::link, Protection::node,
                                           Protection::srlg));

TEST_P(EachProtection, CheapestAgreesWithBruteForce) {
  int traps = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const int nodes = dice.roll(2, 8);
    const Network network = random_network(dice, nodes, nodes + dice.roll(0, 4), seed % 2 == 0);
    const NodeId to(nodes / 2);
    const Weights original = random_weights(dice, network);
    const std::vector<Connection> valid = all_connections(network, kA, to, GetParam());
    Weight best = kClosed;
    for (const Connection& one : valid) best = std::min(best, total_weight(one, original));

    const Graph graph(network);
    Weights weights = original;
    Connection found;
    ConnectionFinder finder(graph);
    finder.cheapest({to, kA, GetParam()}, weights, found.path,
                    found.backup);  // Must leave no trace.
    ASSERT_EQ(finder.cheapest({kA, to, GetParam()}, weights, found.path, found.backup), best);
    ASSERT_EQ(weights, original);
    if (best == kClosed) continue;
    ASSERT_THAT(valid, Contains(found));
    ASSERT_EQ(total_weight(found, weights), best);

    ConnectionFinder two_step(graph, PairMethod::two_step);
    if (two_step.cheapest({kA, to, GetParam()}, weights, found.path, found.backup) > best) ++traps;
  }
  EXPECT_EQ(traps > 0, GetParam() != Protection::none);
}

TEST_P(EachProtection, AGuideChangesNoAnswerBelowItsLimit) {
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 24, 40, seed % 2 == 0);
    const Graph graph(network);
    Weights weights = random_weights(dice, network);
    for (Weight& weight : weights) weight = std::min(weight + 4, kClosed);
    ConnectionFinder finder(graph);
    Connection found;
    const Request request{kA, NodeId(12), GetParam()};
    const Weight best = finder.cheapest(request, weights, found.path, found.backup);
    if (best == kClosed) continue;

    const HopBounds bounds(graph, dice.pick({0, 100}));  // Landmarks, or the table.
    const Guide guide{best + 1, &bounds, 5};
    ASSERT_EQ(finder.cheapest(request, weights, found.path, found.backup, guide), best);
    ASSERT_EQ(total_weight(found, weights), best);
    ASSERT_EQ(finder.cheapest(request, weights, found.path, found.backup, guide.below(best)),
              kClosed);
  }
}

TEST_P(EachProtection, ReroutingAroundALinkFindsTheCheapestChangeWithinItsRadius) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 8, 12, true);
    Weights weights = random_weights(dice, network);
    std::ranges::replace(weights, kClosed, 9);
    const std::vector<Connection> valid = all_connections(network, kA, kD, GetParam());
    if (valid.empty()) continue;
    const Connection& old = valid[dice.roll(0, static_cast<int>(valid.size()) - 1)];
    const int size = static_cast<int>(old.path.size());
    const int middle = dice.roll(0, size - 1);
    const int head = std::max(middle - 1, 0);
    const int tail = std::max(size - middle - 2, 0);

    Weight best = kClosed;
    for (const Connection& one : valid) {
      if (one.backup != old.backup || std::ssize(one.path) <= head + tail) continue;
      if (std::equal(old.path.begin(), old.path.begin() + head, one.path.begin()) &&
          std::equal(old.path.rbegin(), old.path.rbegin() + tail, one.path.rbegin())) {
        best = std::min(best, total_weight(one, weights));
      }
    }
    const Graph graph(network);
    Connection changed = old;
    EXPECT_EQ(ConnectionFinder(graph).reroute_around({kA, kD, GetParam()}, old.path[middle], 1,
                                                     weights, changed),
              best);
    EXPECT_THAT(valid, Contains(changed));
  }
}

TEST_P(EachProtection, APinGetsItsCheapestPartner) {
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 6, 9, true);
    Weights weights = random_weights(dice, network);
    const Path pin = all_paths(network, kA, kD).back();
    Weight best = kClosed;
    for (const Connection& one : all_connections(network, kA, kD, GetParam())) {
      if (one.path == pin) best = std::min(best, total_weight(one, weights));
    }
    const Graph graph(network);
    Connection found;
    ConnectionFinder finder(graph);
    ASSERT_EQ(finder.cheapest({kA, kD, GetParam(), pin}, weights, found.path, found.backup), best);
    EXPECT_EQ(found.path, best < kClosed ? pin : Path());
  }
}

TEST_P(EachProtection, AlternativesAreValidDistinctAndLedByTheCheapest) {
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 6, 10, true);
    Weights weights = random_weights(dice, network);
    const std::vector<Connection> valid = all_connections(network, kA, kD, GetParam());
    const Graph graph(network);
    ConnectionFinder finder(graph);
    Connection cheapest;
    const Weight best =
        finder.cheapest({kA, kD, GetParam()}, weights, cheapest.path, cheapest.backup);

    const std::vector<Connection> found = finder.alternatives({kA, kD, GetParam()}, weights, 4);
    ASSERT_EQ(found.empty(), best == kClosed);
    if (found.empty()) continue;
    EXPECT_EQ(found[0], cheapest);
    EXPECT_LE(found.size(), 4U);
    std::set<std::set<Path>> distinct;
    for (const Connection& one : found) {
      EXPECT_THAT(valid, Contains(one));
      EXPECT_LT(total_weight(one, weights), kClosed);
      distinct.insert({one.path, one.backup});
    }
    EXPECT_EQ(distinct.size(), found.size());
  }
}

TEST(TypicalHops, CountsOnlyNodesThatAreJoined) {
  // From each node of a ring of five, the others are 1, 1, 2 and 2 hops away.
  EXPECT_EQ(typical_hops(Graph(make_network(7, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}))), 1.5);
  EXPECT_EQ(typical_hops(Graph(make_network(3, {}))), 0);
}

}  // namespace
}  // namespace wdmplan::testing
