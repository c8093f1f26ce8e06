#include "engine/schema/groups.hpp"

#include <fmt/core.h>

#include <set>
#include <span>

#include "engine/core/vocabulary.hpp"

namespace wdmplan {

void apply_groups(const Value& root, PerDemand<Demand>& demands, Diagnostics& diagnostics) {
  const auto groups = root.find("groups");
  if (!groups) return;
  const auto kinds = std::span(kProtections).subspan(1);  // All but `none`.
  std::map<std::string_view, Protection> kind_of;
  std::set<std::string_view> unused;
  for (const auto& [name, kind] : groups->members()) {
    kind_of[name] = kind.row_of(kinds).value;
    unused.insert(name);
  }
  for (Demand& demand : demands) {
    const auto group = kind_of.find(demand.service->diverse);
    if (group == kind_of.end()) continue;
    demand.service.edit().diversity = group->second;
    unused.erase(group->first);
  }
  if (unused.empty()) return;
  diagnostics.warnings.push_back(fmt::format("{}: no demand's `diverse` names these `groups`: {}",
                                             groups->place(),
                                             listed(Words(unused.begin(), unused.end()))));
}

void warn_of_lone_members(const PerDemand<Demand>& demands, Diagnostics& diagnostics) {
  std::map<std::string_view, int> sizes;
  for (const Demand& demand : demands) {
    if (!demand.service->diverse.empty()) ++sizes[demand.service->diverse];
  }
  Words lone;
  for (const auto& [name, size] : sizes) {
    if (size == 1) lone.push_back(name);
  }
  if (lone.empty()) return;
  diagnostics.warnings.push_back(fmt::format(
      "these `diverse` groups have only one demand each, and so have no effect: {}", listed(lone)));
}

std::map<std::string_view, Protection> groups_of(const PerDemand<Demand>& demands) {
  std::map<std::string_view, Protection> groups;
  for (const Demand& demand : demands) {
    if (!demand.service->diverse.empty())
      groups.emplace(demand.service->diverse, demand.service->diversity);
  }
  return groups;
}

void write_groups(JsonWriter& json, const PerDemand<Demand>& demands) {
  const auto groups = groups_of(demands);
  if (groups.empty()) return;
  json.key("groups").open_object(JsonWriter::Layout::line_per_child);
  for (const auto& [name, kind] : groups) json.member(name, name_of(kProtections, kind));
  json.close();
}

}  // namespace wdmplan
