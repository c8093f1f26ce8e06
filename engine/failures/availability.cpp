#include "engine/failures/availability.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace wdmplan::failures {
namespace {

/// Computes the chance that a flow is up. It is NaN if a link has no length.
class FlowChances {
 public:
  struct Chance {
    double value = 1;
    bool is_lower_bound = false;
  };

  FlowChances(const Network& network, const PlanView& view, Outages outages)
      : view_(view), uses_(network.links.size()) {
    const double down_per_km = outages.cuts / 1000 * outages.repair_hours / kHoursPerYear;
    up_.reserve(network.links.size());
    for (const Link& link : network.links) {
      up_.push_back(link.length ? std::max(1 - link.length->value() * down_per_km, 0.0)
                                : std::numeric_limits<double>::quiet_NaN());
    }
    trunks_.reserve(view.trunks.size());
    for (const PlanView::Trunk& trunk : view.trunks) trunks_.push_back(worst_of(trunk));
  }

  Chance of(const PlanView::DemandFlow& flow) {
    if (flow.via.empty()) return {all_up({&flow.fiber_route, 1})};
    // Links that two steps share make the steps fail together, so the product is a lower bound.
    Chance product;
    std::vector<std::size_t> chain;
    std::size_t protected_steps = 0;
    for (const std::size_t trunk : flow.trunks) {
      if (view_.trunks[trunk].empty()) continue;
      product = {product.value * trunks_[trunk].value,
                 product.is_lower_bound || trunks_[trunk].is_lower_bound};
      chain.push_back(view_.trunks[trunk].front());
      if (!view_.fiber_routes[chain.back()].backup.empty()) ++protected_steps;
    }
    if (product.is_lower_bound || protected_steps > kMostProtectedSteps)
      return {product.value, true};
    return {all_up(chain)};
  }

 private:
  /// Each protected step triples the work of `all_up`.
  static constexpr std::size_t kMostProtectedSteps = 5;

  /// Returns the chance of the trunk's least available lightpath. It is a bound if they differ.
  Chance worst_of(const PlanView::Trunk& trunk) {
    Chance worst;
    for (const std::size_t& index : trunk) {
      const PlanView::FiberRoute& first = view_.fiber_routes[trunk.front()];
      const PlanView::FiberRoute& route = view_.fiber_routes[index];
      worst.value = std::min(all_up({&index, 1}), worst.value);
      if (route.path != first.path || route.backup != first.backup) worst.is_lower_bound = true;
    }
    return worst;
  }

  /// Returns the chance that each of the fiber routes has a path up, given that the links in
  /// `uses_` are up. It expands P(path or backup) = P(path) + P(backup) - P(both), in which a link
  /// counts once however many paths share it.
  double all_up(std::span<const std::size_t> chain) {
    if (chain.empty()) return 1;
    const PlanView::FiberRoute& route = view_.fiber_routes[chain.front()];
    const std::span<const std::size_t> rest = chain.subspan(1);
    const double path = assume_up(route.path);
    double chance = path * all_up(rest);
    if (route.backup.empty()) {
      forget(route.path);
      return chance;
    }
    const double both = path * assume_up(route.backup);
    chance -= both * all_up(rest);
    forget(route.backup);
    forget(route.path);
    const double backup = assume_up(route.backup);
    chance += backup * all_up(rest);
    forget(route.backup);
    return chance;
  }

  /// Adds a path to `uses_`, and returns the chance that its links are up which were not there yet.
  double assume_up(const Path& path) {
    double chance = 1;
    for (const LinkId link : path) {
      if (uses_[link]++ == 0) chance *= up_[link];
    }
    return chance;
  }
  void forget(const Path& path) {
    for (const LinkId link : path) --uses_[link];
  }

  const PlanView& view_;
  PerLink<double> up_;
  PerLink<int> uses_;  ///< How many of the paths that are assumed to be up take each link.
  std::vector<Chance> trunks_;
};

}  // namespace

PerDemand<Availability> availabilities(const Plan& plan, const PlanView& view, Outages outages) {
  const std::size_t count = plan.instance.demands.size();
  PerDemand<Availability> all(count);
  PerDemand<double> routed(count);
  PerDemand<double> up(count);
  FlowChances chances(plan.instance.network, view, outages);
  for (const PlanView::DemandFlow& flow : view.flows) {
    if (flow.amount <= 0) continue;
    const FlowChances::Chance chance = chances.of(flow);
    routed[flow.demand] += flow.amount;
    up[flow.demand] += flow.amount * chance.value;
    if (chance.is_lower_bound) all[flow.demand].is_lower_bound = true;
  }
  for (const Unrouted& rest : plan.design.unrouted) all[rest.demand].unrouted += rest.amount;
  for (const DemandId id : all.ids()) {
    if (std::isnan(up[id])) continue;
    if (routed[id] > 0) {
      all[id].share = std::clamp(up[id] / routed[id], 0.0, 1.0);
    } else if (all[id].unrouted > 0) {
      all[id].share = 0;
    }
  }
  return all;
}

}  // namespace wdmplan::failures
