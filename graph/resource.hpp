#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <variant>

#include "graph/graph.hpp"

// What disjoint paths must not share. It serves the two paths of a protected connection, and the
// working paths of a diverse group.
namespace wdmplan {

/// Something that can fail.
using Resource = std::variant<LinkId, NodeId, RiskId>;

struct PathWithEnds {
  NodeId from;
  NodeId to;
  std::span<const LinkId> links;

  [[nodiscard]] bool ends_at(Resource resource) const {
    return resource == Resource(from) || resource == Resource(to);
  }
};

/// Visits the resources of a path that matter to a kind of disjointness, in the path's order. Its
/// nodes include its ends. A risk group comes up once for each of the path's links in it.
template <class Visitor>
void for_each_resource(const Graph& graph, const PathWithEnds& path, Protection kind,
                       const Visitor& visit) {
  NodeId node = path.from;
  if (kind == Protection::node) visit(Resource(node));
  for (const LinkId link : path.links) {
    if (kind == Protection::srlg) {
      for (const RiskId risk : graph.risks(link)) visit(Resource(risk));
    }
    visit(Resource(link));
    node = graph.opposite(link, node);
    if (kind == Protection::node) visit(Resource(node));
  }
}

/// Visits the links that fail with a resource.
template <class Visitor>
void for_each_link_of(const Graph& graph, Resource resource, const Visitor& visit) {
  if (const auto* link = std::get_if<LinkId>(&resource)) {
    visit(*link);
  } else if (const auto* node = std::get_if<NodeId>(&resource)) {
    for (const Arc arc : graph.arcs(*node)) visit(arc.link);
  } else {
    for (const LinkId member : graph.members(std::get<RiskId>(resource))) visit(member);
  }
}

enum class Which { first, last };

/// Returns the first or last resource on one path that the other shares with it and must not. Two
/// paths may share a node at which both end.
inline std::optional<Resource> find_conflict(const Graph& graph, const PathWithEnds& one,
                                             const PathWithEnds& other, Protection kind,
                                             Which which = Which::first) {
  std::optional<Resource> conflict;
  for_each_resource(graph, one, kind, [&](Resource resource) {
    if ((conflict && which == Which::first) || (one.ends_at(resource) && other.ends_at(resource)))
      return;
    for_each_link_of(graph, resource, [&](LinkId link) {
      if (std::ranges::find(other.links, link) != other.links.end()) conflict = resource;
    });
  });
  return conflict;
}

}  // namespace wdmplan
