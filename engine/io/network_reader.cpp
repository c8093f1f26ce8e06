#include "engine/io/network_reader.hpp"

#include <fmt/core.h>

#include "engine/schema/record_keys.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan {
namespace {

Node read_node(const Value& entry, NetworkNames& names) {
  if (entry.is_map()) entry.allow_keys({"id", "lon", "lat"});
  const Value id = entry.is_map() ? entry.at("id") : entry;
  names.nodes.add(id);
  Node node{std::string(id.name())};
  if (entry.is_map() && (entry.find("lon") || entry.find("lat"))) {
    node.position = {entry.at("lon").number(-180, 180), entry.at("lat").number(-90, 90)};
  }
  return node;
}

void add_link(const Value& entry, Network& network, NetworkNames& names, Diagnostics& diagnostics) {
  Link link = read_link(entry, {network, names, diagnostics});
  names.links.add(entry.at("id"));
  if (link.from == link.to) {
    entry.fail(fmt::format("link {} joins {} to itself; correct an end or remove it",
                           in_quotes(link.name), in_quotes(network.nodes[link.from].name)));
  }
  network.links.push_back(std::move(link));
}

void derive_lengths(Network& network, Diagnostics& diagnostics) {
  std::int64_t derived = 0;
  std::int64_t unknown = 0;
  for (Link& link : network.links) {
    if (link.length) continue;
    link.length = length_of(link, network.nodes);
    ++(link.length ? derived : unknown);
  }
  if (derived > 0) {
    diagnostics.assumptions.push_back("km is the great-circle distance on " +
                                      counted(derived, "link"));
  }
  if (unknown > 0)
    diagnostics.assumptions.push_back("km is unknown on " + counted(unknown, "link"));
}

}  // namespace

Network read_network(const Value& network, NetworkNames& names, Diagnostics& diagnostics) {
  network.allow_keys({"nodes", "links"});
  Network result;
  for (const Value entry : network.at("nodes").items(limits::kNodes, "node"))
    result.nodes.push_back(read_node(entry, names));
  if (result.nodes.empty()) network.at("nodes").fail("the network has no nodes");
  for (const Value entry : network.at("links").items(limits::kLinks, "link"))
    add_link(entry, result, names, diagnostics);
  derive_lengths(result, diagnostics);
  return result;
}

Network adopt_network(const formats::Import& import, NetworkNames& names,
                      Diagnostics& diagnostics) {
  for (const Node& node : import.network.nodes) names.nodes.add(node.name);
  for (const Link& link : import.network.links) names.links.add(link.name);
  for (const auto& [name, node] : import.aliases) names.nodes.add_alias(name, node);
  Network network = import.network;
  derive_lengths(network, diagnostics);
  return network;
}

}  // namespace wdmplan
