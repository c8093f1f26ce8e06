#include "graph/flow_decomposition.hpp"

#include <algorithm>
#include <cstdlib>

namespace wdmplan {
namespace {

/// Returns +1 if a link's positive flow leaves the node, and -1 if it enters.
int sign_out_of(const Graph& graph, NodeId node, LinkId link) {
  return graph.from(link) == node ? 1 : -1;
}

/// Cancels every cycle of the flow. Returns each node's height, its rank in a reverse topological
/// order: flow runs only from higher nodes to lower ones.
PerNode<Weight> cancel_cycles(const Graph& graph, Flow& flow) {
  PerNode<Weight> height(graph.node_count());
  Weight finished = 0;
  for (const NodeId root : graph.nodes()) {
    // A depth-first walk along the flow. Each entry is a node, and the link into it.
    for (std::vector<Arc> walk{{root, LinkId()}}; !walk.empty() && height[root] == 0;) {
      const NodeId node = walk.back().head;
      const auto arcs = graph.arcs(node);
      const auto next = std::ranges::find_if(arcs, [&](Arc arc) {
        return height[arc.head] == 0 && sign_out_of(graph, node, arc.link) * flow[arc.link] > 0;
      });
      if (next == arcs.end()) {
        height[node] = ++finished;
        walk.pop_back();
        continue;
      }
      const auto start = std::ranges::find(walk, next->head, &Arc::head) - walk.begin() + 1;
      walk.push_back(*next);
      if (start == std::ssize(walk)) continue;

      const auto cycle = std::span(walk).subspan(start);
      std::int64_t least = std::abs(flow[next->link]);
      for (const Arc arc : cycle) least = std::min(least, std::abs(flow[arc.link]));
      for (const Arc arc : cycle) flow[arc.link] += sign_out_of(graph, arc.head, arc.link) * least;
      walk.resize(start);
    }
  }
  return height;
}

/// Decomposes a flow by subtracting one connection at a time.
class Decomposer {
 public:
  Decomposer(const Graph& graph, NodeId to, Flow flow, Protection protection)
      : graph_(graph),
        to_(to),
        protection_(protection),
        flow_(std::move(flow)),
        height_(cancel_cycles(graph, flow_)),
        finder_(graph) {}

  /// Subtracts one connection from a flow of `count` connections, with the largest multiplicity
  /// that leaves the rest decomposable. Returns nothing if there is no such connection.
  std::optional<Share> extract(NodeId from, std::int64_t count) {
    const PerNode<std::int64_t> through = throughput(flow_);
    Weights weights = favour_the_saturated(through, count);
    Share share{.count = count};
    Connection& found = share.connection;
    if (finder_.cheapest({from, to_, protection_}, weights, found.path, found.backup) == kClosed)
      return std::nullopt;

    Flow taken(flow_.size());
    for_each_link(found, [&](LinkId link) { taken[link] = flow_[link] > 0 ? 1 : -1; });
    const PerNode<std::int64_t> passed = throughput(taken);
    for (const LinkId link : graph_.links()) {
      const std::int64_t load = std::abs(flow_[link]);
      if (taken[link] != 0) share.count = std::min(share.count, load);
      if (taken[link] == 0 && protection_ != Protection::none)
        share.count = std::min(share.count, count - load);
    }
    for (const NodeId node : graph_.nodes()) {
      if (passed[node] == 0) share.count = std::min(share.count, count - through[node]);
    }
    if (share.count <= 0) return std::nullopt;
    for (const LinkId link : graph_.links()) flow_[link] -= taken[link] * share.count;
    return share;
  }

 private:
  [[nodiscard]] NodeId head(const Flow& flow, LinkId link) const {
    return flow[link] > 0 ? graph_.to(link) : graph_.from(link);
  }

  /// Returns the flow through each inner node under node protection, which limits it; otherwise
  /// zeros.
  [[nodiscard]] PerNode<std::int64_t> throughput(const Flow& flow) const {
    PerNode<std::int64_t> through(graph_.node_count());
    if (protection_ != Protection::node) return through;
    for (const LinkId link : graph_.links()) through[head(flow, link)] += std::abs(flow[link]);
    through[to_] = 0;
    return through;
  }

  /// Returns weights under which the shortest connection uses every saturated link and node (one
  /// that carries `count`), as each connection of the decomposition must. Weights are proportional
  /// to the drop in height, less 1 for each saturated link or node. All paths along the flow drop
  /// equally far, and one step against it costs more than all those bonuses together.
  [[nodiscard]] Weights favour_the_saturated(const PerNode<std::int64_t>& through,
                                             std::int64_t count) const {
    const auto per_step = static_cast<Weight>(4 * graph_.node_count());
    Weights weights(graph_.link_count(), kClosed);
    for (const LinkId link : graph_.links()) {
      if (flow_[link] == 0) continue;
      const Weight drop = std::abs(height_[graph_.from(link)] - height_[graph_.to(link)]);
      weights[link] = drop * per_step - (std::abs(flow_[link]) == count ? 1 : 0) -
                      (through[head(flow_, link)] == count ? 1 : 0);
    }
    return weights;
  }

  const Graph& graph_;
  NodeId to_;
  Protection protection_;
  Flow flow_;
  PerNode<Weight> height_;
  ConnectionFinder finder_;
};

}  // namespace

std::optional<std::vector<Share>> decompose(const Graph& graph, NodeId from, NodeId to, Flow flow,
                                            std::int64_t count, Protection protection) {
  assert(protection != Protection::srlg);
  Decomposer decomposer(graph, to, std::move(flow), protection);
  std::vector<Share> shares;
  while (count > 0) {
    std::optional<Share> share = decomposer.extract(from, count);
    if (!share) return std::nullopt;
    count -= share->count;
    shares.push_back(std::move(*share));
  }
  return shares;
}

}  // namespace wdmplan
