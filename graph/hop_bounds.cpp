#include "graph/hop_bounds.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include "graph/parallel.hpp"

namespace wdmplan {
namespace {

/// Lowers each node's entry to its hops from the source, by breadth-first search.
template <class Hops>
void lower_hops(const Graph& graph, NodeId source, std::span<Hops> hops) {
  hops[source.index()] = 0;
  std::vector<NodeId> queue{source};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const auto next = static_cast<Hops>(hops[queue[i].index()] + 1);
    for (const Arc arc : graph.arcs(queue[i])) {
      if (hops[arc.head.index()] <= next) continue;
      hops[arc.head.index()] = next;
      queue.push_back(arc.head);
    }
  }
}

/// Computes hop distances. Nodes that are unreachable, or too far for the type `Hops`, get its
/// largest value.
template <class Hops>
void count_hops(const Graph& graph, NodeId source, std::span<Hops> hops) {
  std::ranges::fill(hops, std::numeric_limits<Hops>::max());
  lower_hops(graph, source, hops);
}

}  // namespace

HopBounds::HopBounds(const Graph& graph, std::size_t most_nodes_for_table)
    : is_exact_(graph.node_count() <= most_nodes_for_table),
      columns_(is_exact_ ? graph.node_count() : kLandmarks),
      hops_(graph.node_count() * columns_) {
  if (is_exact_) {
    parallel_for(graph.node_count(), [&](std::size_t node) {
      count_hops(graph, NodeId(node), std::span(hops_).subspan(node * columns_, columns_));
    });
    return;
  }

  // Each landmark is the node farthest from those before it.
  std::vector<Hops> nearest(graph.node_count(), std::numeric_limits<Hops>::max());
  std::vector<Hops> column(graph.node_count());
  for (std::size_t i = 0; i < kLandmarks; ++i) {
    const NodeId landmark(std::ranges::max_element(nearest) - nearest.begin());
    count_hops(graph, landmark, std::span(column));
    for (std::size_t node = 0; node < column.size(); ++node) {
      hops_[node * kLandmarks + i] = column[node];
      nearest[node] = std::min(nearest[node], column[node]);
    }
  }
}

std::size_t breadth_in_hops(const Graph& graph) {
  constexpr int kUnreached = std::numeric_limits<int>::max();
  std::vector<int> depth(graph.node_count(), kUnreached);
  for (const NodeId root : graph.nodes()) {
    if (depth[root.index()] == kUnreached) lower_hops(graph, root, std::span(depth));
  }
  return depth.empty() ? 0 : std::ranges::max(depth);
}

double typical_hops(const Graph& graph) {
  constexpr std::size_t kSources = 8;
  std::vector<int> hops(graph.node_count());
  double sum = 0;
  double pairs = 0;
  for (std::size_t source = 0; source < hops.size(); source += 1 + hops.size() / kSources) {
    count_hops(graph, NodeId(source), std::span(hops));
    for (const int count : hops) {
      if (count == 0 || count == std::numeric_limits<int>::max()) continue;
      sum += count;
      ++pairs;
    }
  }
  return sum / std::max(pairs, 1.0);
}

}  // namespace wdmplan
