#include "engine/verify/path_rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "engine/support/wording.hpp"

namespace wdmplan {

PathRules::PathRules(const Network& network) : network_(network), groups_(network.links.size()) {
  std::unordered_map<std::string_view, std::size_t> numbers;
  for (const LinkId link : network.links.ids()) {
    for (const std::string& group : network.links[link].risk_groups) {
      groups_[link].push_back(numbers.emplace(group, numbers.size()).first->second);
    }
  }
  marks_ = Marks(std::max({network.nodes.size(), network.links.size(), numbers.size()}));
}

std::optional<Violation> PathRules::check_path(const Path& path, NodeId from, NodeId to) {
  if (path.empty()) return Violation{Rule::broken_path, "has no links"};
  marks_.clear();
  marks_.insert(from.index());
  NodeId at = from;
  for (const LinkId id : path) {
    const Link& link = network_.links[id];
    if (link.from != at && link.to != at) {
      return Violation{Rule::broken_path, fmt::format("breaks at {}, which link {} does not touch",
                                                      name(at), in_quotes(link.name))};
    }
    at = link.opposite(at);
    if (marks_.contains(at.index())) {
      return Violation{Rule::looping_path, fmt::format("visits {} twice", name(at))};
    }
    marks_.insert(at.index());
  }
  if (at == to) return std::nullopt;
  return Violation{Rule::broken_path, fmt::format("ends at {}, not at {}", name(at), name(to))};
}

std::optional<Violation> PathRules::check_disjoint(const Path& path, const Path& backup,
                                                   NodeId from, Protection protection) {
  if (protection == Protection::none) return std::nullopt;
  if (auto violation = shared_link(path, backup)) return violation;
  if (protection == Protection::node) return shared_node(path, backup, from);
  if (protection == Protection::srlg) return shared_risk_group(path, backup);
  return std::nullopt;
}

void PathRules::check_connection(
    const Path& path, const Path& backup, NodeId from, NodeId to, Protection protection,
    const std::function<void(std::string_view, const Violation&)>& report) {
  const auto fault = check_path(path, from, to);
  if (fault) report("path", *fault);
  if (protection == Protection::none) {
    if (!backup.empty())
      report("backup", {Rule::needless_backup, "is there though it is not protected"});
  } else if (backup.empty()) {
    report("path", {Rule::missing_backup, "has no backup"});
  } else if (const auto backup_fault = check_path(backup, from, to)) {
    report("backup", *backup_fault);
  } else if (const auto shared =
                 fault ? std::nullopt : check_disjoint(path, backup, from, protection)) {
    report("path and backup", *shared);
  }
}

std::optional<Violation> PathRules::shared_link(const Path& path, const Path& backup) {
  marks_.clear();
  for (const LinkId link : path) marks_.insert(link.index());
  for (const LinkId link : backup) {
    if (marks_.contains(link.index())) {
      return Violation{Rule::shared_link, "share link " + in_quotes(network_.links[link].name)};
    }
  }
  return std::nullopt;
}

std::optional<Violation> PathRules::shared_node(const Path& path, const Path& backup, NodeId from) {
  marks_.clear();
  NodeId at = from;
  for (const LinkId link : std::span(path).first(path.size() - 1)) {
    at = network_.links[link].opposite(at);
    marks_.insert(at.index());
  }
  at = from;
  for (const LinkId link : backup) {
    at = network_.links[link].opposite(at);
    if (marks_.contains(at.index())) return Violation{Rule::shared_node, "share node " + name(at)};
  }
  return std::nullopt;
}

std::optional<Violation> PathRules::shared_risk_group(const Path& path, const Path& backup) {
  marks_.clear();
  for (const LinkId link : path) {
    for (const std::size_t group : groups_[link]) marks_.insert(group);
  }
  for (const LinkId link : backup) {
    for (std::size_t i = 0; i < groups_[link].size(); ++i) {
      if (!marks_.contains(groups_[link][i])) continue;
      return Violation{Rule::shared_risk_group,
                       "share risk group " + in_quotes(network_.links[link].risk_groups[i])};
    }
  }
  return std::nullopt;
}

std::string PathRules::name(NodeId node) const {
  return in_quotes(network_.nodes[node].name);
}

}  // namespace wdmplan
