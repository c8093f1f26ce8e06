#include "engine/io/route_resolver.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wdmplan {

using Prefer = PlaceFinder::Prefer;

std::vector<NodeId> strict_nodes(const std::vector<Waypoint>& waypoints) {
  std::vector<NodeId> nodes;
  for (const Waypoint& waypoint : waypoints) {
    if (!waypoint.is_loose) nodes.push_back(waypoint.node);
  }
  return nodes;
}

RouteResolver::RouteResolver(const Instance& instance, const Graph& graph,
                             const NetworkNames& names, formats::Omissions& omissions)
    : instance_(instance),
      graph_(graph),
      names_(names),
      omissions_(omissions),
      places_(instance.network, names),
      rules_(instance.network),
      shortest_(graph) {}

std::vector<Waypoint> RouteResolver::resolve(const formats::RouteNames& route, Demand& demand) {
  line_ = route.line;
  for (const std::string& text : route.avoid_nodes)
    avoid(places_in(text, "avoid_nodes", Prefer::nodes), demand);
  avoid(places_in(route.avoid_links, "avoid_links", Prefer::links), demand);
  demand.path = pin_of(route.path, "path", demand);
  demand.backup = pin_of(route.backup, "backup", demand);
  std::vector<Waypoint> waypoints = waypoints_of(route, demand);
  if (!waypoints.empty()) demand.service.edit().through = strict_nodes(waypoints);
  check_backup(demand);
  return waypoints;
}

PlaceList RouteResolver::places_in(std::string_view text, std::string_view key, Prefer prefer) {
  if (text.empty()) return {};
  PlaceList list = places_.places_in(text, prefer);
  for (const std::string_view name : list.unknown_names) {
    omissions_.add(key, line_, [&] {
      return fmt::format(
          "ignored {}`{}`: {}", key == "path" || key == "backup" ? "" : "a name in ", key,
          prefer == Prefer::nodes ? names_.nodes.unknown(name) : names_.links.unknown(name));
    });
  }
  return list;
}

void RouteResolver::avoid(const PlaceList& list, Demand& demand) {
  const auto add_once = [](auto& ids, auto id) {
    if (std::ranges::find(ids, id) == ids.end()) ids.push_back(id);
  };
  for (const Place& place : list.places) {
    Service& service = demand.service.edit();
    if (place.node) add_once(service.avoid_nodes, *place.node);
    for (const LinkId link : place.links) add_once(service.avoid_links, link);
  }
}

/// Returns the hops between the demand's ends. A hop on a link stands for both of its ends, and
/// strict hops on every link of a path pin that path.
std::vector<Waypoint> RouteResolver::waypoints_of(const formats::RouteNames& route,
                                                  Demand& demand) {
  std::vector<std::pair<Place, bool>> hops;
  for (const auto& [text, is_loose] : route.through) {
    for (Place& place : places_in(text, "through", Prefer::nodes).places)
      hops.emplace_back(std::move(place), is_loose);
  }
  std::vector<Waypoint> waypoints{{demand.from}};
  const auto visit = [&waypoints](NodeId node, bool is_loose) {
    if (waypoints.back().node != node) waypoints.push_back({node, is_loose});
    if (!is_loose) waypoints.back().is_loose = false;
  };
  Path strict_links;
  std::optional<LinkId> last_link;
  for (std::size_t i = 0; i < hops.size(); ++i) {
    const auto& [place, is_loose] = hops[i];
    if (place.node) {
      visit(*place.node, is_loose);
      continue;
    }
    if (place.links.size() > 1) {
      omissions_.add("risk group", line_, [] {
        return std::string("ignored a risk group in `through`; name a node or a link");
      });
      continue;
    }
    const LinkId link = place.links.front();
    if (!is_loose && (strict_links.empty() || strict_links.back() != link))
      strict_links.push_back(link);
    if (std::exchange(last_link, link) == link) {
      // Several fibers and amplifiers of one link may be listed.
      if (!is_loose) waypoints.back().is_loose = waypoints[waypoints.size() - 2].is_loose = false;
      continue;
    }
    const NodeId next =
        i + 1 < hops.size() ? hops[i + 1].first.node.value_or(demand.to) : demand.to;
    const NodeId entry = entry_to(link, waypoints.back().node, next);
    visit(entry, is_loose);
    visit(graph_.opposite(link, entry), is_loose);
  }
  if (!strict_links.empty() && demand.path.empty() &&
      !rules_.check_path(strict_links, demand.from, demand.to)) {
    demand.path = std::move(strict_links);
  } else if (!strict_links.empty()) {
    omissions_.add("link hop", line_, [&] {
      return fmt::format(
          "a hop on link {} is kept as the link's two ends, so the route may take another way "
          "between them; to fix it, name every link",
          in_quotes(instance_.network.links[strict_links.front()].name));
    });
  }
  if (waypoints.size() > 1 && waypoints.back().node == demand.to) waypoints.pop_back();
  waypoints.erase(waypoints.begin());
  return waypoints;
}

/// Returns the end by which a path between two nodes would enter the link.
NodeId RouteResolver::entry_to(LinkId link, NodeId previous, NodeId next) {
  const NodeId one = graph_.from(link);
  const NodeId other = graph_.to(link);
  if (previous == one || previous == other) return previous;
  if (next == one || next == other) return graph_.opposite(link, next);
  Path path;
  const auto detour = [&](NodeId entry, NodeId exit) {
    const Weight there = shortest_.find(previous, entry, graph_.lengths(), path);
    return there + shortest_.find(exit, next, graph_.lengths(), path);
  };
  return detour(one, other) <= detour(other, one) ? one : other;
}

/// Returns the path that a cell lists by its links or by its nodes, from either end. It is empty if
/// the cell gives no valid path.
Path RouteResolver::pin_of(std::string_view text, std::string_view key, const Demand& demand) {
  const auto is_node = [](const Place& place) { return place.node.has_value(); };
  const auto is_link = [](const Place& place) { return place.links.size() == 1; };
  const PlaceList list = places_in(text, key, Prefer::links);
  if (list.places.empty() || !list.unknown_names.empty()) return {};
  std::optional<Path> pin;
  if (std::ranges::all_of(list.places, is_link)) {
    pin.emplace(list.places.size());
    std::ranges::transform(list.places, pin->begin(),
                           [](const Place& place) { return place.links.front(); });
    if (!rules_.check_path(*pin, demand.to, demand.from)) std::ranges::reverse(*pin);
  } else if (std::ranges::all_of(list.places, is_node)) {
    pin = links_between(list.places, demand);
  }
  const std::optional<Violation> fault =
      pin ? rules_.check_path(*pin, demand.from, demand.to) : std::nullopt;
  if (pin && !fault) return *pin;
  omissions_.add(fmt::format("bad {}", key), line_, [&] {
    return fmt::format("ignored `{}`: {} {}; list its links in order", key, in_quotes(text),
                       fault ? fault->detail : "does not tell which link to take at each step");
  });
  return {};
}

/// Returns the links of a path that is listed by its nodes, with or without its ends, if just one
/// link joins each node to the next.
std::optional<Path> RouteResolver::links_between(const std::vector<Place>& nodes,
                                                 const Demand& demand) const {
  std::vector<NodeId> stops(nodes.size());
  std::ranges::transform(nodes, stops.begin(),
                         [](const Place& place) { return place.node.value_or(NodeId()); });
  if (stops.front() == demand.to) std::ranges::reverse(stops);
  stops.push_back(demand.to);
  Path path;
  NodeId tail = demand.from;
  for (const NodeId head : stops) {
    if (head == tail) continue;
    const std::span<const Arc> arcs = graph_.arcs(std::exchange(tail, head));
    if (std::ranges::count(arcs, head, &Arc::head) != 1) return std::nullopt;
    path.push_back(std::ranges::find(arcs, head, &Arc::head)->link);
  }
  return path;
}

void RouteResolver::check_backup(Demand& demand) {
  if (demand.path.empty() || demand.backup.empty()) return;
  const std::optional<Violation> fault = rules_.check_disjoint(
      demand.path, demand.backup, demand.from, demand.protection_or(instance_.protection));
  if (!fault) return;
  omissions_.add("overlap", line_, [&] {
    return fmt::format("ignored `backup`: it and `path` {}, which the protection forbids",
                       fault->detail);
  });
  demand.backup.clear();
}

}  // namespace wdmplan
