#include "engine/models/lightpath/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "cost/models/lightpath/transit.hpp"
#include "engine/models/lightpath/check.hpp"
#include "engine/models/lightpath/trunks.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::lightpath {

std::int64_t count_lightpaths(const LightpathSolution& solution) {
  std::int64_t count = 0;
  for (const Lightpath& lightpath : solution.lightpaths) count += lightpath.count;
  return count;
}

std::vector<SummaryRow> optical_summary(const Network& network, const LightpathSolution& solution,
                                        Amount wavelengths) {
  std::set<NodePair> pairs;
  for (const Lightpath& lightpath : solution.lightpaths)
    pairs.insert(pair_of(lightpath.from, lightpath.to));
  const FiberCount fibers = count_fibers(network, solution, wavelengths);
  const auto busiest = std::ranges::max_element(fibers.at_node);
  return {
      {"Lightpaths", fmt::format("{}, between {}", grouped(count_lightpaths(solution)),
                                 counted(std::ssize(pairs), "node pair"))},
      {"Links lit",
       fmt::format("{} of {}, with {}; the most meet at {}: {}",
                   grouped(std::ssize(fibers.on_link) - std::ranges::count(fibers.on_link, 0)),
                   grouped(std::ssize(fibers.on_link)),
                   counted(std::reduce(fibers.on_link.begin(), fibers.on_link.end()), "fiber"),
                   network.nodes[NodeId(busiest - fibers.at_node.begin())].name,
                   grouped(*busiest))},
  };
}

namespace {

/// Returns the virtual route of an opaque route, which is converted at every node.
VirtualRoute virtual_route_of(const Instance& instance, const Route& route) {
  VirtualRoute virtual_route{
      route.demand, static_cast<double>(route.amount), {instance.demands[route.demand].from}};
  for (const LinkId link : route.path)
    virtual_route.via.push_back(instance.network.links[link].opposite(virtual_route.via.back()));
  return virtual_route;
}

}  // namespace

void for_each_lightpath(const LightpathSolution& solution, const SegmentVisitor& visit) {
  constexpr auto kList = SegmentOwner::List::lightpaths;
  for (std::size_t i = 0; i < solution.lightpaths.size(); ++i) {
    const Lightpath& one = solution.lightpaths[i];
    visit({one.path, one.from, one.to, one.count, 1, {kList, i, false}});
    if (!one.backup.empty()) visit({one.backup, one.from, one.to, one.count, 1, {kList, i, true}});
  }
}

void add_layers(const Instance& instance, LightpathSolution solution, Amount wavelengths,
                PlanView& view, const std::function<Amount(const Lightpath&)>& circuits_in) {
  const Network& network = instance.network;
  const bool has_circuits = circuits_in != nullptr;
  add_trunks(instance, solution, has_circuits, view);
  for (PlanView::FiberRoute& fiber_route : view.fiber_routes) {
    const Lightpath& one = solution.lightpaths[fiber_route.entry];
    if (has_circuits) fiber_route.device = name_of(kDevices, one.has_muxponders);
    fiber_route.capacity = static_cast<double>(one.count) *
                           (has_circuits ? static_cast<double>(circuits_in(one)) : one.gbps);
  }
  view.light_fibers(wavelengths);
  view.add_routes(solution.routes);
  for (const Route& route : solution.routes)
    solution.virtual_routes.push_back(virtual_route_of(instance, route));

  const PerNode<Transit> transit = survey_transit(network, solution);
  view.opacity.resize(network.nodes.size());
  for (const PlanView::VirtualLink& virtual_link : view.virtual_links) {
    for (const NodeId end : {virtual_link.from, virtual_link.to})
      view.opacity[end] = transit[end].opacity();
  }
}

}  // namespace wdmplan::lightpath
