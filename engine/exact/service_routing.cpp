#include "engine/exact/service_routing.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace wdmplan {
namespace {

constexpr std::size_t kFewConnections = 16;

PerDemand<DemandId> ids_with_rules(const PerDemand<Demand>& demands) {
  PerDemand<DemandId> ids;
  for (const DemandId id : demands.ids()) {
    if (demands[id].amount > 0 && demands[id].service->has_route_rules()) ids.push_back(id);
  }
  return ids;
}

PerDemand<Demand> copies_of(const PerDemand<Demand>& demands, const PerDemand<DemandId>& ids) {
  PerDemand<Demand> copies;
  copies.reserve(ids.size());
  for (const DemandId id : ids) {
    // The copies are numbered anew, so each must say which demand it is part of.
    Service& service = copies.emplace_back(demands[id]).service.edit();
    service.part_of = service.part_of.value_or(id);
  }
  return copies;
}

}  // namespace

ServiceRouting::ServiceRouting(const Instance& instance, const Graph& graph, Weights lengths,
                               FormulationKind kind)
    : instance_(instance),
      graph_(graph),
      kind_(kind),
      ids_(ids_with_rules(instance.demands)),
      listed_(copies_of(instance.demands, ids_)),
      candidates_(graph, std::move(lengths), requests_for(listed_, instance.protection),
                  {.few = kFewConnections}),
      crossings_(graph.link_count()) {}

double ServiceRouting::term_estimate() const {
  return RouteFlows::term_estimate(instance_, graph_, kind_) + 4 * candidates_.hop_estimate();
}

std::optional<std::string> ServiceRouting::restriction() const {
  if (candidates_.is_complete()) return std::nullopt;
  return fmt::format("only the {} shortest routes of each demand with rules", kFewConnections);
}

void ServiceRouting::build(IntegerProgram& program, const PerLink<VariableId>& lit,
                           std::span<const Route> start) {
  flows_.emplace(instance_, graph_, kind_, lit, program);
  paths_.emplace(program, candidates_, listed_, listed_routes(start));
  for (const DemandId listed : ids_.ids()) {
    for (const ArcPaths::Choice& choice : paths_->of(listed)) {
      for_each_link(choice.connection, [&](LinkId link) {
        std::vector<Crossing>& crossings = crossings_[link];
        if (crossings.empty() || crossings.back().demand != ids_[listed])
          crossings.push_back({ids_[listed]});
        crossings.back().traffic.push_back({choice.variable});
      });
    }
  }
  for (const LinkId link : lit.ids()) {
    for (auto [demand, traffic] : crossings_[link]) {
      traffic.push_back({lit[link], -real(instance_.demands[demand].amount)});
      program.add_row(fmt::format("link{}_{}", demand.index(), link.index()), traffic,
                      IntegerProgram::Sense::at_most, 0);
    }
  }
}

IntegerProgram::Sum ServiceRouting::load(LinkId link,
                                         const std::function<double(DemandId)>& weight) const {
  IntegerProgram::Sum sum = flows_->load(link, weight);
  for (const auto& [demand, traffic] : crossings_[link]) {
    if (const double factor = weight ? weight(demand) : 1; factor != 0)
      append(sum, traffic, factor);
  }
  return sum;
}

/// Returns the routes of the demands with rules, under their ids in `listed_`.
std::vector<Route> ServiceRouting::listed_routes(std::span<const Route> routes) const {
  std::vector<Route> listed;
  for (const Route& route : routes) {
    const auto id = std::ranges::lower_bound(ids_, route.demand);
    if (id != ids_.end() && *id == route.demand)
      listed.emplace_back(route).demand = DemandId(id - ids_.begin());
  }
  return listed;
}

void ServiceRouting::encode(std::span<const Route> routes, Values& values) const {
  flows_->encode(routes, values);
  paths_->encode(listed_routes(routes), values);
}

std::vector<Route> ServiceRouting::decode(const Values& values) const {
  std::vector<Route> routes = flows_->decode(values);
  for (Route& route : paths_->decode(values)) {
    route.demand = ids_[route.demand];
    routes.push_back(std::move(route));
  }
  std::ranges::stable_sort(routes, {}, &Route::demand);
  return routes;
}

}  // namespace wdmplan
