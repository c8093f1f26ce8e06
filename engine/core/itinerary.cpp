#include "engine/core/itinerary.hpp"

#include <span>

namespace wdmplan {
namespace {

/// Returns what all lightpaths of a trunk have in common, in their direction.
Itinerary common_itinerary(const Network& network, const PlanView& view,
                           const PlanView::Trunk& trunk, Role role) {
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

FlowItineraries::FlowItineraries(const Instance& instance, const PlanView& view)
    : instance_(instance), view_(view) {
  for (const PlanView::Trunk& trunk : view.trunks) {
    working_.push_back(common_itinerary(instance.network, view, trunk, Role::working));
    backups_.push_back(common_itinerary(instance.network, view, trunk, Role::backup));
  }
}

Itinerary FlowItineraries::of(const PlanView::DemandFlow& flow, Role role) const {
  const NodeId from = instance_.demands[flow.demand].from;
  if (flow.via.empty())
    return itinerary_of(instance_.network, from, view_.own_fiber_route(flow).path_in(role));

  Itinerary whole{{from}, 0.0};
  std::vector<NodeId>& sites = whole.sites;
  sites.reserve(2 * flow.via.size());
  for (const std::size_t trunk : flow.trunks) {
    const Itinerary& step = (role == Role::working ? working_ : backups_)[trunk];
    if (step.sites.empty() || sites.empty()) {
      sites.clear();
    } else if (step.sites.front() == sites.back()) {
      sites.insert(sites.end(), step.sites.begin() + 1, step.sites.end());
    } else {
      sites.insert(sites.end(), step.sites.rbegin() + 1, step.sites.rend());
    }
    whole.length =
        whole.length && step.length ? std::optional(*whole.length + *step.length) : std::nullopt;
    if (sites.empty() && !whole.length) break;
  }
  return whole;
}

}  // namespace wdmplan
