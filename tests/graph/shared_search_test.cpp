#include <gtest/gtest.h>

#include "graph/batch_shortest_paths.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {
namespace {

Network square_grid(std::size_t side) {
  Network network{PerNode<Node>(side * side)};
  for (std::size_t node = 0; node < side * side; ++node) {
    if (node % side > 0) network.links.push_back({.from = NodeId(node - 1), .to = NodeId(node)});
    if (node >= side) network.links.push_back({.from = NodeId(node - side), .to = NodeId(node)});
  }
  return network;
}

// The networks are large enough for trees to guide the pairs, and for landmarks to guide the paths.
TEST(BatchShortestPaths, GuidedSearchesFindWhatPlainOnesDo) {
  Random random(5);
  for (const auto& [protection, side] :
       {std::pair{Protection::none, 40}, {Protection::link, 9}, {Protection::node, 9}}) {
    const Graph graph(square_grid(side));
    const std::size_t nodes = graph.node_count();
    Weights weights;
    for (std::size_t i = 0; i < graph.link_count(); ++i)
      weights.push_back(random.chance(0.1) ? kClosed : 1 + static_cast<Weight>(random.below(20)));
    std::vector<Request> requests;
    while (requests.size() < 400) {
      const Request request{NodeId(random.below(nodes)), NodeId(random.below(nodes)), protection};
      if (request.from != request.to) requests.push_back(request);
    }
    std::vector<Weight> found(requests.size());
    batch_shortest_paths(
        graph, requests, weights,
        [&](std::size_t i, Weight weight, const Connection& /*connection*/) { found[i] = weight; });

    ConnectionFinder plain(graph);
    Connection connection;
    for (std::size_t i = 0; i < requests.size(); ++i)
      EXPECT_EQ(found[i], plain.cheapest(requests[i], weights, connection.path, connection.backup));
    EXPECT_LT(std::ranges::count(found, kClosed), 200);
  }
}

}  // namespace
}  // namespace wdmplan
