#include "engine/growth/traffic_change.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "engine/core/model.hpp"

namespace wdmplan {
namespace {

using NodePair = std::pair<NodeId, NodeId>;

/// Part of a demand, on a route of its own or else on the lightpaths between the nodes of `via`.
struct CarriedFlow {
  DemandId demand;
  double amount = 0;
  LiveRoute route;
  std::vector<NodeId> via;
};

/// The routes of a plan, in terms that all models share.
struct CarriedTraffic {
  std::vector<CarriedFlow> flows;
  /// The lightpaths between two nodes, from the first to the second. Each amount is a count.
  std::map<NodePair, std::vector<LiveRoute>> lightpaths;
};

CarriedTraffic traffic_of(const Plan& plan) {
  CarriedTraffic traffic;
  if (const auto model = plan.instance.model->growth(plan.instance)) {
    traffic.flows.reserve(plan.design.routes.size());
    for (LiveRoute& route : model->live_routes(plan.design))
      traffic.flows.push_back({route.demand, static_cast<double>(route.amount), std::move(route)});
    return traffic;
  }
  const PlanView view = plan.instance.model->view(plan);
  const auto as_route = [](const PlanView::FiberRoute& paths) {
    return LiveRoute{{DemandId(), paths.lightpaths, paths.path, paths.backup}};
  };
  traffic.flows.reserve(view.flows.size());
  for (const PlanView::DemandFlow& flow : view.flows)
    traffic.flows.push_back(
        {flow.demand, flow.amount, as_route(view.own_fiber_route(flow)), flow.via});
  for (const PlanView::VirtualLink& link : view.virtual_links) {
    for (const std::size_t i : link.fiber_routes)
      traffic.lightpaths[{link.from, link.to}].push_back(as_route(view.fiber_routes[i]));
  }
  return traffic;
}

bool is_same_site(const SegmentEnd& one, const SegmentEnd& other) {
  constexpr double kTolerance = 0.0011;  // In km. A plan may round a hut's place to a metre.
  const auto* hut = std::get_if<HutSite>(&one);
  const auto* other_hut = std::get_if<HutSite>(&other);
  if (hut == nullptr || other_hut == nullptr) return one == other;
  return hut->link == other_hut->link &&
         std::abs(hut->km.value() - other_hut->km.value()) < kTolerance;
}

/// Returns whether traffic stays where it is. `old` is translated, so a path that is gone is empty.
bool is_same_route(const LiveRoute& old, bool was_protected, const LiveRoute& route) {
  const auto survives = [&route](const Path& path, const std::vector<SegmentEnd>& sites) {
    if (path.empty()) return false;
    return (path == route.path && std::ranges::equal(sites, route.regenerators, is_same_site)) ||
           (path == route.backup &&
            std::ranges::equal(sites, route.backup_regenerators, is_same_site));
  };
  const bool has_path = survives(old.path, old.regenerators);
  const bool has_backup = survives(old.backup, old.backup_regenerators);
  return was_protected && !route.backup.empty() ? has_path && has_backup : has_path || has_backup;
}

/// Returns whether as many lightpaths stay where they are as the smaller of the two sets has.
bool do_lightpaths_stay(const std::vector<LiveRoute>& old, std::vector<LiveRoute> now,
                        const Translation& translation, bool is_reversed) {
  bool is_any_gone = false;
  for (const LiveRoute& before : old) {
    LiveRoute translated = translation.route(before, is_reversed);
    for (LiveRoute& route : now) {
      if (!is_same_route(translated, !before.backup.empty(), route)) continue;
      const Amount stay = std::min(translated.amount, route.amount);
      translated.amount -= stay;
      route.amount -= stay;
    }
    is_any_gone |= translated.amount > 0;
  }
  return !is_any_gone || std::ranges::all_of(now, [](const Route& one) { return one.amount == 0; });
}

/// Returns the pairs of new nodes, in both orders, between which no lightpath has moved.
std::set<NodePair> pairs_that_stay(const CarriedTraffic& old, const CarriedTraffic& now,
                                   const Translation& translation) {
  std::set<NodePair> pairs;
  for (const auto& [old_ends, lightpaths] : old.lightpaths) {
    for (const bool is_reversed : {false, true}) {
      const auto ends = translation.nodes({old_ends.first, old_ends.second}, is_reversed);
      if (ends.empty()) continue;
      const auto found = now.lightpaths.find({ends[0], ends[1]});
      if (found != now.lightpaths.end() &&
          do_lightpaths_stay(lightpaths, found->second, translation, is_reversed))
        pairs.insert({{ends[0], ends[1]}, {ends[1], ends[0]}});
    }
  }
  return pairs;
}

}  // namespace

TrafficChange compare_traffic(const Plan& old, const Plan& plan) {
  const Translation translation(old.instance.network, plan.instance.network);
  const CarriedTraffic before = traffic_of(old);
  CarriedTraffic after = traffic_of(plan);
  const std::set<NodePair> staying = pairs_that_stay(before, after, translation);
  const auto stays_on = [&staying](const std::vector<NodeId>& via) {
    return std::ranges::adjacent_find(via, [&](NodeId from, NodeId to) {
             return !staying.contains({from, to});
           }) == via.end();
  };
  std::ranges::stable_sort(after.flows, {}, &CarriedFlow::demand);
  // Takes up to `amount` off those new flows of a demand that pass a test, and returns how much.
  const auto take = [&after](DemandId demand, double amount, const auto& accepts) {
    double taken = 0;
    for (CarriedFlow& flow :
         std::ranges::equal_range(after.flows, demand, {}, &CarriedFlow::demand)) {
      const double part = accepts(flow) ? std::min(flow.amount, amount - taken) : 0;
      flow.amount -= part;
      taken += part;
    }
    return taken;
  };

  TrafficChange change{match_demands(old.instance, plan.instance, translation),
                       PerDemand<double>(plan.instance.demands.size())};
  RouteSharer sharer(change.matches, before.flows);
  change.live = sharer.total_left();
  sharer.offer([&](std::size_t i, const DemandMatch& match, double amount) {
    const CarriedFlow& was = before.flows[i];
    const LiveRoute route = translation.route(was.route, match.is_reversed);
    const std::vector<NodeId> via = translation.nodes(was.via, match.is_reversed);
    return take(match.demand, amount, [&](const CarriedFlow& flow) {
      return flow.via.empty() ? is_same_route(route, !was.route.backup.empty(), flow.route)
                              : flow.via == via && stays_on(via);
    });
  });
  sharer.offer([&](std::size_t /*flow*/, const DemandMatch& match, double amount) {
    const double moved = take(match.demand, amount, [](const CarriedFlow&) { return true; });
    change.moved_by_demand[match.demand] += moved;
    change.moved += moved;
    change.unrouted += amount - moved;
    return amount;
  });
  change.unlisted = sharer.total_left();
  return change;
}

}  // namespace wdmplan
