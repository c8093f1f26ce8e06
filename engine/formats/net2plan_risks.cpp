#include "engine/formats/net2plan_risks.hpp"

#include <fmt/core.h>

namespace wdmplan::formats {

void Net2PlanRisks::visit(const xml::Element& element, std::string_view layer_id) {
  const auto id = [&element](std::string_view key) {
    return element[element[key].empty() ? "id" : key];
  };
  if (element.is("link", "srg") || element.is("linkEntry", "srg")) {
    if (element["layerId"].empty() || element["layerId"] == layer_id)
      open_.links.emplace_back(id("linkId"));
  } else if (element.is("node", "srg") || element.is("nodeEntry", "srg")) {
    open_.nodes.emplace_back(id("nodeId"));
  } else if (element.name == "srg") {
    for (const std::string_view link : split_at(element["links"], " "))
      open_.links.emplace_back(link);
    for (const std::string_view node : split_at(element["nodes"], " "))
      open_.nodes.emplace_back(node);
    open_.line = element.line;
    open_.is_dynamic = element["isDynamic"] == "true";
    groups_.push_back(std::exchange(open_, {}));
  }
}

void Net2PlanRisks::apply(const LinkIndexes& links, Records& records) const {
  if (groups_.empty() || records.links.empty()) return;
  std::unordered_map<std::string_view, std::vector<Link*>> links_at;
  for (LinkRecord& record : records.links) {
    links_at[record.from].push_back(&record.link);
    links_at[record.to].push_back(&record.link);
  }
  for (std::size_t i = 0; i < groups_.size(); ++i) {
    const Group& group = groups_[i];
    const std::string name = fmt::format("srg{}", i + 1);
    const Location location = records.location(group.line);
    if (group.is_dynamic)
      records.tally(location, "ignored", "dynamic risk group", "; list the links of each");
    for (const std::string& id : group.links) {
      const auto link = links.find(id);
      if (link == links.end()) {
        records.tally(location, "risk groups list", "unknown link", "");
      } else if (const std::optional<std::size_t> index = link->second) {
        records.links[*index].link.risk_groups.push_back(name);
      }
    }
    if (group.nodes.empty()) continue;
    // Net2Plan often has such a group for every node, which would leave no demand protectable.
    if (group.nodes.size() == 1 && group.links.empty()) {
      records.tally(location, "ignored", "risk group",
                    " of a single node; `protection: node` guards against those");
      continue;
    }
    records.tally(
        location, "nodes are in", "risk group",
        "; their links stand for them, so a demand that ends at one has no risk-disjoint backup");
    for (const std::string& node : group.nodes) {
      for (Link* link : links_at[node]) link->risk_groups.push_back(name);
    }
  }
}

}  // namespace wdmplan::formats
