#include "cost/route_size.hpp"

#include <algorithm>
#include <numeric>

namespace wdmplan {
namespace {

/// Returns the depth of a breadth-first forest, which is at least half of the diameter.
std::size_t breadth_in_hops(const Graph& graph) {
  PerNode<std::optional<std::size_t>> depth(graph.node_count());
  std::vector<NodeId> queue;
  std::size_t deepest = 0;
  for (const NodeId root : graph.nodes()) {
    if (depth[root]) continue;
    depth[root] = 0;
    queue = {root};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const NodeId node = queue[i];
      deepest = std::max(deepest, *depth[node]);
      for (const Arc arc : graph.arcs(node)) {
        if (depth[arc.head]) continue;
        depth[arc.head] = *depth[node] + 1;
        queue.push_back(arc.head);
      }
    }
  }
  return deepest;
}

}  // namespace

std::size_t most_route_links(const Graph& graph, const PerDemand<Demand>& demands,
                             Protection protection) {
  constexpr std::size_t kDetour = 4;
  constexpr std::size_t kAlwaysAllowedFor = 32;  // Where links are full, any path may be taken.
  std::size_t hops = std::max(kDetour * breadth_in_hops(graph), kAlwaysAllowedFor);
  for (const Demand& demand : demands)
    hops = std::max({hops, demand.path.size(), demand.backup.size()});
  return std::min(hops, graph.node_count()) * (protection == Protection::none ? 1 : 2);
}

double sum_of_largest(std::vector<double> values, std::size_t count) {
  const auto end = values.begin() + static_cast<std::ptrdiff_t>(std::min(count, values.size()));
  std::ranges::nth_element(values, end, std::greater());
  return std::accumulate(values.begin(), end, 0.0);
}

}  // namespace wdmplan
