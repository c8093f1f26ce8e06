#include "engine/growth/translation.hpp"

#include <algorithm>

#include "engine/schema/saved_names.hpp"

namespace wdmplan {
namespace {

/// Returns, for each old node or link, the new one of the same name.
template <class Id, class Item>
IdVector<Id, std::optional<Id>> match_names(const IdVector<Id, Item>& old_items,
                                            const IdVector<Id, Item>& new_items) {
  const SavedNames<Id> ids(new_items);
  IdVector<Id, std::optional<Id>> matches;
  matches.reserve(old_items.size());
  for (const Item& item : old_items) matches.push_back(ids.find(item.name));
  return matches;
}

/// Translates the nodes or links that are not gone.
template <class Id>
std::vector<Id> survivors(const std::vector<Id>& old, const IdVector<Id, std::optional<Id>>& ids) {
  std::vector<Id> found;
  found.reserve(old.size());
  for (const Id id : old) {
    if (ids[id]) found.push_back(*ids[id]);
  }
  return found;
}

template <class Id>
std::vector<Id> all_or_none(const std::vector<Id>& old, const IdVector<Id, std::optional<Id>>& ids,
                            bool is_reversed) {
  std::vector<Id> found = survivors(old, ids);
  if (found.size() < old.size()) found.clear();
  if (is_reversed) std::ranges::reverse(found);
  return found;
}

}  // namespace

Translation::Translation(const Network& old_network, const Network& network)
    : old_network_(old_network),
      network_(network),
      nodes_(match_names(old_network.nodes, network.nodes)),
      links_(match_names(old_network.links, network.links)) {}

std::vector<NodeId> Translation::nodes(const std::vector<NodeId>& old, bool is_reversed) const {
  return all_or_none(old, nodes_, is_reversed);
}

Path Translation::path(const Path& old, bool is_reversed) const {
  return all_or_none(old, links_, is_reversed);
}

LiveRoute Translation::route(const LiveRoute& old, bool is_reversed) const {
  LiveRoute route{
      {old.demand, old.amount, path(old.path, is_reversed), path(old.backup, is_reversed)}};
  const auto translate = [&](const std::vector<SegmentEnd>& old_sites, Path& links,
                             std::vector<SegmentEnd>& sites) {
    for (const SegmentEnd& old_site : old_sites) {
      const std::optional<SegmentEnd> found = site(old_site);
      if (!found) return links.clear();
      sites.push_back(*found);
    }
    if (is_reversed) std::ranges::reverse(sites);
  };
  translate(old.regenerators, route.path, route.regenerators);
  translate(old.backup_regenerators, route.backup, route.backup_regenerators);
  return route;
}

std::optional<Demand> Translation::demand(Demand old) const {
  const std::optional<NodeId> from = nodes_[old.from];
  const std::optional<NodeId> to = nodes_[old.to];
  if (!from || !to || from == to) return std::nullopt;
  old.from = *from;
  old.to = *to;
  old.path = path(old.path, false);
  old.backup = path(old.backup, false);
  if (!old.service->PathConstraints::empty()) {
    Service& service = old.service.edit();
    service.avoid_nodes = survivors(service.avoid_nodes, nodes_);
    service.avoid_links = survivors(service.avoid_links, links_);
    service.through = survivors(service.through, nodes_);
  }
  return old;
}

std::optional<SegmentEnd> Translation::site(const SegmentEnd& old) const {
  if (const auto* node = std::get_if<NodeId>(&old)) return nodes_[*node];
  const auto& hut = std::get<HutSite>(old);
  const std::optional<LinkId> id = links_[hut.link];
  if (!id) return std::nullopt;
  const Link& link = network_.links[*id];
  if (nodes_[old_network_.links[hut.link].from] != link.to) return HutSite{*id, hut.km};
  return HutSite{*id, Km(link.length.value_or(Km()).value() - hut.km.value())};
}

}  // namespace wdmplan
