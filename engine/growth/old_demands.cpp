#include "engine/growth/old_demands.hpp"

#include <fmt/core.h>

#include <string_view>
#include <unordered_map>

#include "engine/growth/demand_list.hpp"
#include "engine/growth/translation.hpp"
#include "engine/schema/groups.hpp"
#include "engine/verify/path_rules.hpp"

namespace wdmplan {
namespace {

/// Drops the pins that are no paths of the new network, or that are not disjoint there.
void drop_broken_pins(Demand& demand, Protection protection, PathRules& rules) {
  for (Path* pin : {&demand.path, &demand.backup}) {
    if (!pin->empty() && rules.check_path(*pin, demand.from, demand.to)) pin->clear();
  }
  if (!demand.path.empty() && !demand.backup.empty() &&
      rules.check_disjoint(demand.path, demand.backup, demand.from, protection))
    demand.backup.clear();
}

/// Counts the nodes and links that a demand's pins and rules name.
std::size_t places_in_rules(const Demand& demand) {
  const Service& service = *demand.service;
  return demand.path.size() + demand.backup.size() + service.avoid_nodes.size() +
         service.avoid_links.size() + service.through.size();
}

/// Gives the new members of an old group its kind. The scenario's own `groups` apply afterwards.
void join_old_groups(const Instance& old, PerDemand<Demand>& demands) {
  const auto groups = groups_of(old.demands);
  for (Demand& demand : demands) {
    const auto group = groups.find(demand.service->diverse);
    if (group != groups.end()) demand.service.edit().diversity = group->second;
  }
}

}  // namespace

void add_old_demands(const Instance& old, Instance& instance, Diagnostics& diagnostics) {
  join_old_groups(old, instance.demands);
  std::unordered_map<std::string_view, DemandId> new_ids;
  for (const DemandId id : instance.demands.ids()) {
    const std::string& name = instance.demands[id].service->id;
    if (!name.empty()) new_ids.emplace(name, id);
  }

  const Translation translation(old.network, instance.network);
  PathRules rules(instance.network);
  PerDemand<Demand> all;
  PerDemand<char> is_placed(instance.demands.size());
  std::vector<DemandId> replaced;
  std::vector<DemandId> left_out;
  std::vector<DemandId> loosened;
  for (const DemandId id : old.demands.ids()) {
    if (const auto same = new_ids.extract(old.demands[id].service->id)) {
      replaced.push_back(id);
      is_placed[same.mapped()] = 1;
      all.push_back(instance.demands[same.mapped()]);
    } else if (std::optional<Demand> demand = translation.demand(old.demands[id])) {
      const Protection protection = demand->protection_or(old.protection);
      if (demand->protection_or(instance.protection) != protection)
        demand->service.edit().protection = protection;
      drop_broken_pins(*demand, protection, rules);
      if (places_in_rules(*demand) < places_in_rules(old.demands[id])) loosened.push_back(id);
      all.push_back(std::move(*demand));
    } else {
      left_out.push_back(id);
    }
  }
  for (const DemandId id : is_placed.ids()) {
    if (is_placed[id] == 0) all.push_back(std::move(instance.demands[id]));
  }
  instance.demands = std::move(all);

  const auto warn = [&](const std::vector<DemandId>& demands, std::string_view action,
                        std::string_view cause) {
    if (demands.empty()) return;
    diagnostics.warnings.push_back(fmt::format("`add_demands` {} {} {}: {}", action,
                                               counted(std::ssize(demands), "old demand"), cause,
                                               list_demands(old, demands)));
  };
  warn(replaced, "replaces", "by the new demand with the same id");
  warn(left_out, "leaves out", "with an end that this network lacks");
  warn(loosened, "drops a pin or rule of", "that does not fit this network");
}

}  // namespace wdmplan
