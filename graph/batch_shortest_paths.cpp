#include "graph/batch_shortest_paths.hpp"

#include <algorithm>
#include <numeric>

#include "graph/parallel.hpp"
#include "graph/shared_search.hpp"

namespace wdmplan {
namespace {

/// Returns landmarks where A* for each request is quicker than a tree for each node: for plain
/// paths in a large network, of which few start at one node.
std::optional<Landmarks> landmarks_for(const Graph& graph, std::span<const Request> requests,
                                       const Weights& weights) {
  constexpr std::size_t kLandmarks = 12;
  constexpr std::size_t kFewestNodes = 1500;
  constexpr std::size_t kSearchesPerTree = 25;
  if (graph.node_count() < kFewestNodes || requests.size() < kSearchesPerTree * kLandmarks ||
      std::ranges::any_of(requests, &Request::is_protected))
    return std::nullopt;
  PerNode<char> is_root(graph.node_count());
  for (const Request& request : requests) is_root[request.from] = 1;
  if (requests.size() > kSearchesPerTree * static_cast<std::size_t>(std::ranges::count(is_root, 1)))
    return std::nullopt;
  return Landmarks(graph, weights, requests.front().from, kLandmarks);
}

}  // namespace

void batch_shortest_paths(const Graph& graph, std::span<const Request> requests,
                          const Weights& weights, const ConnectionVisitor& visit,
                          const Guide& guide, const std::function<bool(std::size_t)>& gives_up) {
  constexpr std::size_t kTaskSize = 32;
  std::vector<std::size_t> order(requests.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](std::size_t i) { return SharedSearch::root_of(requests[i]); });
  const std::optional<Landmarks> landmarks = landmarks_for(graph, requests, weights);
  Guide guided = guide;
  if (landmarks) guided.landmarks = &*landmarks;

  parallel_ranges(order.size(), kTaskSize, [&](std::size_t begin, std::size_t end) {
    SharedSearch search(graph);
    Weights scratch = weights;
    Connection connection;
    for (std::size_t rank = begin; rank < end; ++rank) {
      if (gives_up && gives_up(rank * graph.link_count())) return;
      const std::size_t i = order[rank];
      visit(i, search.cheapest(requests[i], scratch, connection, guided), connection);
    }
  });
}

}  // namespace wdmplan
