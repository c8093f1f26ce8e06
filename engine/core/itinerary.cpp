#include "engine/core/itinerary.hpp"

#include <algorithm>
#include <span>

namespace wdmplan {
namespace {

/// Returns what all lightpaths of a trunk have in common, starting at one of its ends.
Itinerary common_itinerary(const Network& network, const PlanView& view,
                           const PlanView::Trunk& trunk, NodeId from, Role role) {
  if (trunk.empty()) return {};
  const auto follow = [&](std::size_t index) {
    const PlanView::FiberRoute& lightpath = view.fiber_routes[index];
    return itinerary_of(network, lightpath.from, lightpath.path_in(role));
  };
  Itinerary common = follow(trunk.front());
  for (const std::size_t index : std::span(trunk).subspan(1)) {
    const Itinerary other = follow(index);
    if (other.sites != common.sites) common.sites.clear();
    if (other.km() != common.km()) common.length.reset();
  }
  if (view.fiber_routes[trunk.front()].from != from) std::ranges::reverse(common.sites);
  return common;
}

}  // namespace

Itinerary itinerary_of(const Network& network, NodeId from, const Path& path) {
  if (path.empty()) return {};
  Itinerary itinerary;
  itinerary.sites.resize(path.size() + 1, from);
  double km = 0;
  bool has_length = true;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Link& link = network.links[path[i]];
    itinerary.sites[i + 1] = link.opposite(itinerary.sites[i]);
    has_length = has_length && link.length.has_value();
    km += link.length.value_or(Km()).value();
  }
  if (has_length) itinerary.length = km;
  return itinerary;
}

Itinerary itinerary_of(const Instance& instance, const PlanView& view,
                       const PlanView::DemandFlow& flow, Role role) {
  const Network& network = instance.network;
  const NodeId from = instance.demands[flow.demand].from;
  if (flow.via.empty())
    return itinerary_of(network, from, view.own_fiber_route(flow).path_in(role));

  Itinerary whole{{from}, 0.0};
  for (std::size_t i = 0; i < flow.trunks.size(); ++i) {
    const Itinerary step =
        common_itinerary(network, view, view.trunks[flow.trunks[i]], flow.via[i], role);
    if (step.sites.empty()) whole.sites.clear();
    if (!whole.sites.empty())
      whole.sites.insert(whole.sites.end(), step.sites.begin() + 1, step.sites.end());
    whole.length =
        whole.length && step.length ? std::optional(*whole.length + *step.length) : std::nullopt;
  }
  return whole;
}

}  // namespace wdmplan
