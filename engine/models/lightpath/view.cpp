#include "engine/models/lightpath/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "cost/models/lightpath/transit.hpp"
#include "engine/models/lightpath/check.hpp"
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
                PlanView& view) {
  const Network& network = instance.network;
  std::map<std::pair<NodeId, NodeId>, PlanView::VirtualLink> virtual_links;
  for (const Lightpath& one : solution.lightpaths) {
    if (one.count == 0) continue;
    PlanView::VirtualLink& virtual_link =
        virtual_links
            .try_emplace(std::minmax(one.from, one.to), PlanView::VirtualLink{one.from, one.to})
            .first->second;
    virtual_link.lightpaths += one.count;
    virtual_link.fiber_routes.push_back(view.fiber_routes.size());
    PlanView::FiberRoute fiber_route{one.path, one.backup, one.count};
    if (one.from != virtual_link.from) {
      std::ranges::reverse(fiber_route.path);
      std::ranges::reverse(fiber_route.backup);
    }
    view.fiber_routes.push_back(std::move(fiber_route));
  }
  view.light_fibers(wavelengths);
  for (const VirtualRoute& virtual_route : solution.virtual_routes)
    view.flows.push_back({virtual_route.demand, virtual_route.amount, 0, virtual_route.via});
  view.add_routes(solution.routes);
  for (const Route& route : solution.routes)
    solution.virtual_routes.push_back(virtual_route_of(instance, route));

  const PerNode<Transit> transit = survey_transit(network, solution);
  view.opacity.resize(network.nodes.size());
  for (auto& [ends, virtual_link] : virtual_links) {
    for (const NodeId end : {virtual_link.from, virtual_link.to})
      view.opacity[end] = transit[end].opacity();
    view.virtual_links.push_back(std::move(virtual_link));
  }
}

}  // namespace wdmplan::lightpath
