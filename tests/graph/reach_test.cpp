#include <gmock/gmock.h>

#include "graph/batch_shortest_paths.hpp"
#include "graph/connection_list.hpp"
#include "tests/support/all_paths.hpp"
#include "tests/support/networks.hpp"

namespace wdmplan::testing {
namespace {

/// A random network and request. Links of 10 to 900 km make the shortest path a frequent trap: it
/// leaves no backup, or none within reach.
struct ReachCase {
  explicit ReachCase(int seed)
      : dice(seed), network(random_network(dice, 6, dice.roll(7, 10), true)) {
    for (Link& link : network.links) {
      link.length = Km(dice.pick({10, 50, 300, 900}));
      weights.push_back(dice.roll(1, 50));
    }
  }

  Request random_request(NodeId to) {
    return {.from = NodeId(0),
            .to = to,
            .protection =
                dice.pick({Protection::none, Protection::link, Protection::node, Protection::srlg}),
            .reach = dice.roll(0, 4) == 0 ? Request::kUnlimitedReach
                                          : Graph::length_limit(dice.roll(300, 1800))};
  }

  /// Every connection that keeps the request's rules, by brute force.
  [[nodiscard]] std::vector<Connection> valid(const Graph& graph, const Request& request) const {
    std::vector<Connection> all =
        all_connections(network, request.from, request.to, request.protection);
    std::erase_if(all, [&](const Connection& one) {
      return std::max(weight_of(one.path, graph.lengths()),
                      weight_of(one.backup, graph.lengths())) > request.reach;
    });
    return all;
  }

  Dice dice;
  Network network;
  Weights weights;
};

TEST(Reach, TheListAndTheFinderAgreeWithBruteForce) {
  int found = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    ReachCase input(seed);
    const Graph graph(input.network);
    const Request request = input.random_request(NodeId(3));
    const std::vector<Connection> valid = input.valid(graph, request);

    const ConnectionList list = list_connections(graph, request, graph.lengths(), 100);
    EXPECT_TRUE(list.is_complete);
    EXPECT_EQ(list.connections.size() * (request.is_protected() ? 2 : 1), valid.size());

    Connection connection;
    const Weight weight =
        ConnectionFinder(graph).cheapest(request, input.weights, connection.path, connection.backup,
                                         {.effort = Effort::exhaustive()});
    ASSERT_EQ(weight < kClosed, !valid.empty());
    if (valid.empty()) continue;
    EXPECT_THAT(valid, ::testing::Contains(connection));
    EXPECT_EQ(weight, weight_of(connection.path, input.weights) +
                          weight_of(connection.backup, input.weights));
    ++found;
  }
  EXPECT_GT(found, 400);
}

TEST(Reach, EveryFinderReturnsAValidConnectionOrNothing) {
  int trapped = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    ReachCase input(seed);
    const Graph graph(input.network);
    const Request request = input.random_request(NodeId(3));
    const std::vector<Connection> valid = input.valid(graph, request);
    for (const PairMethod method : {PairMethod::suurballe, PairMethod::two_step}) {
      ConnectionFinder finder(graph, method);
      Connection found;
      if (finder.cheapest(request, input.weights, found.path, found.backup) == kClosed) {
        EXPECT_EQ(found, Connection());
        trapped += valid.empty() ? 0 : 1;
        continue;
      }
      ASSERT_THAT(valid, ::testing::Contains(found));
      EXPECT_THAT(finder.alternatives(request, input.weights, 5), ::testing::IsSubsetOf(valid));

      Weights other = input.weights;
      other[found.path.front()] = kClosed;
      finder.reroute_around(request, found.path.front(), 1, other, found);
      EXPECT_THAT(valid, ::testing::Contains(found));
    }
  }
  EXPECT_GT(trapped, 5);  // The cases do hold traps for the two-step method.
}

TEST(Reach, OneBatchServesRequestsWithDifferentRules) {
  int served = 0;
  for (int seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    ReachCase input(seed);
    const Graph graph(input.network);
    std::vector<Request> requests;
    while (requests.size() < 10)
      requests.push_back(input.random_request(NodeId(input.dice.roll(1, 5))));
    std::vector<Connection> found(requests.size());
    batch_shortest_paths(graph, requests, input.weights,
                         [&](std::size_t i, Weight weight, const Connection& connection) {
                           if (weight < kClosed) found[i] = connection;
                         });
    for (std::size_t i = 0; i < requests.size(); ++i) {
      Connection alone;
      ConnectionFinder(graph).cheapest(requests[i], input.weights, alone.path, alone.backup);
      EXPECT_EQ(found[i], alone);
      served += alone.path.empty() ? 0 : 1;
    }
  }
  EXPECT_GT(served, 800);
}

TEST(Reach, IsInclusiveForDecimalLengths) {
  Network network = make_network(3, {{0, 1}, {1, 2}});
  network.links[LinkId(0)].length = Km(0.1);
  network.links[LinkId(1)].length = Km(0.2);
  const Graph graph(network);
  const auto allows = [&](double km) {
    return Request{.reach = Graph::length_limit(km)}.is_within_reach(make_path({0, 1}), graph);
  };
  EXPECT_TRUE(allows(0.3));
  EXPECT_FALSE(allows(0.299999));
}

}  // namespace
}  // namespace wdmplan::testing
