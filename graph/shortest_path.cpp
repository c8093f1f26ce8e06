#include "graph/shortest_path.hpp"

#include <algorithm>

namespace wdmplan {

inline void PathFinder::expand(Vertex tail, NodeId target, const Weights& weights,
                               const Guide& guide) {
  const Weight distance = frontier_[tail].label;
  for (const Arc arc : graph_->arcs(NodeId(tail))) {
    const Weight through = distance + weights[arc.link];
    const Weight priority = through + guide.estimate(arc.head, target);
    if (priority < guide.limit)
      frontier_.relax(vertex(arc.head), through, priority, tail, arc.link);
  }
}

Weight PathFinder::find(NodeId from, NodeId to, const Weights& weights, Path& path,
                        const Guide& guide) {
  start(from);
  while (const std::optional<Vertex> tail = frontier_.settle_next()) {
    if (*tail == vertex(to)) {
      trace(to, path);
      return frontier_[*tail].label;
    }
    expand(*tail, to, weights, guide);
  }
  return kClosed;
}

void PathFinder::start(NodeId source) {
  source_ = source;
  frontier_.restart(vertex(source));
}

Weight PathFinder::reach(NodeId target, const Weights& weights) {
  while (!frontier_.is_settled(vertex(target))) {
    const std::optional<Vertex> tail = frontier_.settle_next();
    if (!tail) return kClosed;
    expand(*tail, target, weights, {});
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
