#include "engine/io/network_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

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

std::vector<Km> read_huts(const Value& list, std::optional<Km> length) {
  std::vector<Km> huts;
  for (const Value item : list.items()) {
    const Km hut(item.positive_number(limits::kKm));
    if (!huts.empty() && hut <= huts.back()) item.reject("in rising order of km from `from`");
    if (length && hut >= *length) {
      item.reject(fmt::format("within the link's {:g} km", length->value()));
    }
    huts.push_back(hut);
  }
  return huts;
}

std::vector<std::string> read_risk_groups(const Value& srlg) {
  if (srlg.is_scalar()) return {std::string(srlg.name())};
  std::vector<std::string> groups;
  for (const Value item : srlg.items()) {
    if (std::ranges::count(groups, item.name()) == 0) groups.emplace_back(item.name());
  }
  return groups;
}

Link read_link(const Value& entry, const PerNode<Node>& nodes, NetworkNames& names) {
  entry.allow_keys({"id", "from", "to", "km", "huts", "pmd", "srlg"});
  names.links.add(entry.at("id"));
  Link link{std::string(entry.at("id").name()), names.nodes.at(entry.at("from")),
            names.nodes.at(entry.at("to"))};
  if (link.from == link.to) {
    entry.fail(fmt::format("link {} joins {} to itself; correct an end or remove it",
                           in_quotes(link.name), in_quotes(nodes[link.from].name)));
  }
  if (const auto km = entry.find("km")) link.length = Km(km->number(0, limits::kKm));
  if (const auto huts = entry.find("huts")) link.huts = read_huts(*huts, length_of(link, nodes));
  if (const auto pmd = entry.find("pmd")) link.pmd = pmd->number(0, limits::kPmd);
  if (const auto srlg = entry.find("srlg")) link.risk_groups = read_risk_groups(*srlg);
  return link;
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
    result.links.push_back(read_link(entry, result.nodes, names));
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
