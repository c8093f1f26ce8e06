#include "engine/io/network_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "engine/schema/record_keys.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/unicode.hpp"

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

/// Fills in great-circle lengths, and returns how many.
std::int64_t derive_lengths(Network& network, Diagnostics& diagnostics) {
  std::int64_t derived = 0;
  std::int64_t unknown = 0;
  for (Link& link : network.links) {
    if (link.length) continue;
    link.length = length_of(link, network.nodes);
    ++(link.length ? derived : unknown);
  }

  if (unknown > 0)
    diagnostics.assumptions.push_back("km is unknown on " + counted(unknown, "link"));
  return derived;
}

/// Warns of names that look the same. They stay distinct, since a saved plan may rely on that.
void warn_of_invisible_twins(const Words& names, std::string_view noun, const Value& network,
                             Diagnostics& diagnostics) {
  if (std::ranges::all_of(names,
                          [](std::string_view name) { return canonical_name(name) == name; }))
    return;
  std::unordered_map<std::string, std::string_view> first_spellings;
  Words twins;
  for (const std::string_view name : names) {
    if (first_spellings.emplace(canonical_name(name), name).first->second != name)
      twins.push_back(name);
  }
  if (twins.empty()) return;
  std::ranges::sort(twins);
  twins.erase(std::ranges::unique(twins).begin(), twins.end());
  diagnostics.warnings.push_back(fmt::format(
      "{}: kept {} apart from another whose name looks the same, and differs only in spaces, "
      "invisible characters or the encoding of accents: {}; if they are one, spell them alike",
      network.place(), counted(std::ssize(twins), noun), listed(twins)));
}

void warn_of_invisible_twins(const Network& network, const Value& value, Diagnostics& diagnostics) {
  Words nodes;
  Words links;
  Words risk_groups;
  for (const Node& node : network.nodes) nodes.emplace_back(node.name);
  for (const Link& link : network.links) {
    links.emplace_back(link.name);
    risk_groups.insert(risk_groups.end(), link.risk_groups.begin(), link.risk_groups.end());
  }
  warn_of_invisible_twins(nodes, "node", value, diagnostics);
  warn_of_invisible_twins(links, "link", value, diagnostics);
  warn_of_invisible_twins(risk_groups, "risk group", value, diagnostics);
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
  warn_of_invisible_twins(result, network, diagnostics);
  if (const std::int64_t derived = derive_lengths(result, diagnostics); derived > 0)
    diagnostics.assumptions.push_back("km is the great-circle distance on " +
                                      counted(derived, "link"));
  return result;
}

Network adopt_network(const formats::Import& import, NetworkNames& names,
                      Diagnostics& diagnostics) {
  for (const Node& node : import.network.nodes) names.nodes.add(node.name);
  for (const Link& link : import.network.links) names.links.add(link.name);
  for (const auto& [name, node] : import.aliases) names.nodes.add_alias(name, node);
  for (const auto& [name, link] : import.link_aliases) names.links.add_alias(name, link);
  for (const auto& [name, message] : import.absent_nodes)
    names.nodes.explain_absence(name, message);
  Network network = import.network;
  if (const std::int64_t derived = derive_lengths(network, diagnostics); derived > 0)
    note_guessed_lengths(derived, diagnostics);
  return network;
}

}  // namespace wdmplan
