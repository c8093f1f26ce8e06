#include "engine/exact/arc_paths.hpp"

#include <fmt/core.h>

#include <algorithm>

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
    : ArcPaths(program, candidates, volumes_of(demands), start) {}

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

void ArcPaths::encode(std::span<const Route> routes, Values& values) const {
  for (const Route& route : routes) {
    const auto choice = std::ranges::find_if(choices_[route.demand], [&](const Choice& one) {
      return has_same_paths(one.connection, route);
    });
    assert(choice != choices_[route.demand].end());
    values[choice->variable] += real(route.amount);
  }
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
