#include "graph/shortest_path.hpp"

#include <algorithm>

namespace wdmplan {

Weight PathFinder::find(NodeId from, NodeId to, const Weights& weights, Path& path) {
  start(from);
  const Weight distance = reach(to, weights);
  if (distance < kClosed) trace(to, path);
  return distance;
}

void PathFinder::start(NodeId source) {
  source_ = source;
  frontier_.restart(vertex(source));
}

Weight PathFinder::reach(NodeId target, const Weights& weights) {
  while (!frontier_.is_settled(vertex(target))) {
    const std::optional<Vertex> tail = frontier_.settle_next();
    if (!tail) return kClosed;
    const Weight distance = frontier_[*tail].label;
    for (const Arc arc : graph_->arcs(NodeId(*tail))) {
      const Weight through = distance + weights[arc.link];
      if (through < kClosed) frontier_.offer(vertex(arc.head), through, through, *tail, arc.link);
    }
  }
  return frontier_[vertex(target)].label;
}

void PathFinder::trace(NodeId target, Path& path) const {
  path.clear();
  for (Vertex at = vertex(target); at != vertex(source_); at = frontier_[at].parent) {
    path.push_back(frontier_[at].link);
  }
  std::ranges::reverse(path);
}

}  // namespace wdmplan
