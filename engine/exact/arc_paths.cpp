#include "engine/exact/arc_paths.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "cost/diverse_groups.hpp"
#include "graph/resource.hpp"

namespace wdmplan {
namespace {

PerDemand<ArcPaths::Volume> volumes_of(const PerDemand<Demand>& demands) {
  PerDemand<ArcPaths::Volume> volumes;
  for (const Demand& demand : demands)
    volumes.push_back({{{IntegerProgram::kOne, real(demand.amount)}}, demand.amount});
  return volumes;
}

}  // namespace

ArcPaths::ArcPaths(IntegerProgram& program, const Candidates& candidates,
                   const PerDemand<Demand>& demands, std::span<const Route> start)
    : ArcPaths(program, candidates, volumes_of(demands), start) {
  forbid_splits(program, demands);
  const DiverseGroups groups(candidates.graph(), demands);
  for (const DemandId id : groups.demands()) {
    if (groups.group_of(id).front() == id)
      separate_group(program, candidates.graph(), demands, groups.group_of(id));
  }
}

ArcPaths::ArcPaths(IntegerProgram& program, const Candidates& candidates,
                   const PerDemand<Volume>& volumes, std::span<const Route> start)
    : choices_(volumes.size()) {
  PerDemand<std::vector<Connection>> given(volumes.size());
  for (const Route& route : start) given[route.demand].push_back({route.path, route.backup});
  for (const DemandId id : volumes.ids()) {
    if (volumes[id].most == 0) continue;
    IntegerProgram::Sum sum;
    for (Connection& connection : candidates.of(id.index(), given[id])) {
      sum.push_back({program.add_variable(fmt::format("p{}_{}", id.index(), sum.size()),
                                          real(volumes[id].most))});
      choices_[id].push_back({std::move(connection), sum.back().variable});
    }
    append(sum, volumes[id].sum, -1);
    program.add_row(fmt::format("paths{}", id.index()), sum, IntegerProgram::Sense::equal, 0);
  }
}

void ArcPaths::forbid_splits(IntegerProgram& program, const PerDemand<Demand>& demands) {
  for (const DemandId id : demands.ids()) {
    if (demands[id].service->may_split || demands[id].amount <= 1) continue;
    IntegerProgram::Sum taken;
    for (const Choice& choice : choices_[id]) {
      taken.push_back({indicators_.add(program, fmt::format("takes{}_{}", id.index(), taken.size()),
                                       {{choice.variable}}, real(demands[id].amount), 1)});
    }
    program.add_row(fmt::format("whole{}", id.index()), taken, IntegerProgram::Sense::at_most, 1);
  }
}

/// Lets at most one demand of a diverse group use each resource on its working paths. A node at
/// which some of them end is closed to the others.
void ArcPaths::separate_group(IntegerProgram& program, const Graph& graph,
                              const PerDemand<Demand>& demands, std::span<const DemandId> group) {
  struct Use {
    std::map<DemandId, IntegerProgram::Sum> traffic_by_owner;  ///< The parts of one demand add up.
    bool is_an_end = false;
  };
  std::map<Resource, Use> uses;
  for (const DemandId id : group) {
    const Demand& demand = demands[id];
    for (const auto& [connection, variable] : choices_[id]) {
      const PathWithEnds working{demand.from, demand.to, connection.path};
      std::set<Resource> resources;
      for_each_resource(graph, working, demand.service->diversity,
                        [&](Resource resource) { resources.insert(resource); });
      for (const Resource resource : resources) {
        Use& use = uses[resource];
        if (working.ends_at(resource)) {
          use.is_an_end = true;
        } else {
          use.traffic_by_owner[demand.service->part_of.value_or(id)].push_back({variable});
        }
      }
    }
  }

  std::map<DemandId, double> amounts;
  for (const DemandId id : group)
    amounts[demands[id].service->part_of.value_or(id)] += real(demands[id].amount);
  for (auto& [resource, use] : uses) {
    const std::size_t most_users = use.is_an_end ? 0 : 1;
    if (use.traffic_by_owner.size() <= most_users) continue;
    const std::string name = fmt::format("diverse{}", program.rows().size());
    IntegerProgram::Sum users;
    for (auto& [owner, traffic] : use.traffic_by_owner) {
      users.push_back({indicators_.add(program, fmt::format("{}_{}", name, owner.index()),
                                       std::move(traffic), amounts[owner], 1)});
    }
    program.add_row(name, users, IntegerProgram::Sense::at_most, static_cast<double>(most_users));
  }
}

void ArcPaths::encode(std::span<const Route> routes, Values& values) const {
  for (const Route& route : routes) {
    const std::vector<Choice>& choices = choices_[route.demand];
    // Where it cannot matter which path is the working one, only one of the two orders is listed.
    auto choice =
        std::ranges::find(choices, Connection{route.path, route.backup}, &Choice::connection);
    if (choice == choices.end())
      choice =
          std::ranges::find(choices, Connection{route.backup, route.path}, &Choice::connection);
    assert(choice != choices.end());
    values[choice->variable] += real(route.amount);
  }
  indicators_.encode(values);
}

std::vector<Route> ArcPaths::decode(const Values& values) const {
  std::vector<Route> routes;
  for (const DemandId id : choices_.ids()) {
    for (const auto& [connection, variable] : choices_[id]) {
      if (values[variable] > 0)
        routes.push_back(
            {id, static_cast<Amount>(values[variable]), connection.path, connection.backup});
    }
  }
  return routes;
}

}  // namespace wdmplan
