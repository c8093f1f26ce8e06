#include "graph/request.hpp"

namespace wdmplan {

bool Request::allows(const Graph& graph, Role role, std::span<const LinkId> path) const {
  if (!pin(role).empty() && !std::ranges::equal(path, pin(role))) return false;
  if (!is_within_reach(path, graph) || (role == Role::working && is_barred(path))) return false;
  if (constraints == nullptr) return true;
  if (constraints->max_hops && std::ssize(path) > *constraints->max_hops) return false;

  std::span<const NodeId> unvisited = through(role);
  NodeId node = from;
  const auto may_visit = [&] {
    while (!unvisited.empty() && unvisited.front() == node) unvisited = unvisited.subspan(1);
    return std::ranges::count(constraints->avoid_nodes, node) == 0;
  };
  if (!may_visit()) return false;
  for (const LinkId link : path) {
    node = graph.opposite(link, node);
    if (std::ranges::count(constraints->avoid_links, link) > 0 || !may_visit()) return false;
  }
  return unvisited.empty();
}

}  // namespace wdmplan
