// Bounds the cost of an `ip-over-wdm` plan from below, as the sum of a bound on the IP layer
// (routers and lightpath devices) and one on the optical layer (fibers and switches). `FiberBound`
// bounds the capacitated network design problems that it is given, and adds a constant. A PoP is a
// router site, and the overlay is the graph of node pairs that a lightpath can join.

#include "heuristics/models/ip_over_wdm/lower_bound.hpp"

#include <cmath>

#include "heuristics/models/ip_over_wdm/backbone.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

/// Returns the least `price` over the combinations of slow and fast lightpaths that hold `flow`.
template <class Price>
CostEstimate cheapest_mix(const Problem& problem, double flow, const Price& price) {
  if (problem.speeds().size() == 1) return price(BySpeed{problem.lightpaths_for(flow, 0), 0});
  CostEstimate least = kInfiniteCost;
  for (Amount fast = problem.lightpaths_for(flow, 1); fast >= 0; --fast) {
    const double rest = flow - static_cast<double>(fast) * problem.speeds()[1].gbps;
    least = std::min(least, price(BySpeed{problem.lightpaths_for(rest, 0), fast}));
  }
  return least;
}

/// Returns the cost of the transponders and transceivers of the given lightpaths.
CostEstimate devices_of(const Problem& problem, const BySpeed& counts) {
  CostEstimate price = 0;
  for (std::size_t i = 0; i < problem.speeds().size(); ++i)
    price += as_estimate(counts[i] * problem.lightpath_price(i));
  return price;
}

/// Returns a lower bound on routers and devices, the larger of two. In the first, each PoP pays for
/// a router and for one end of the lightpaths that hold its own demand. In the second, it pays for
/// the router alone, and each demand pays the least device price per Gbit/s on its fewest hops.
CostEstimate least_for_pops(const Problem& problem, const Control& control) {
  const Graph& overlay = problem.optical().overlay();
  CostEstimate together = 0;
  CostEstimate routers = 0;
  for (const NodeId node : overlay.nodes()) {
    const double own = problem.own_demand(node);
    const auto router = [&](const BySpeed& ends) {
      const auto cheapest = problem.router_for(own, ends);
      return cheapest ? as_estimate(cheapest->cost) : kInfiniteCost;
    };
    routers += cheapest_mix(problem, own, router);
    together += cheapest_mix(problem, own, [&](const BySpeed& ends) {
      return router(ends) + devices_of(problem, ends) / 2;
    });
  }

  CostEstimate rate = kInfiniteCost;
  for (std::size_t i = 0; i < problem.speeds().size(); ++i)
    rate = std::min(rate, as_estimate(problem.lightpath_price(i)) / problem.speeds()[i].gbps);
  const std::vector<double> hops = least_weights(overlay, Protection::none, problem.demands(),
                                                 PerLink<double>(overlay.link_count(), 1), control);
  CostEstimate devices = 0;
  for (const DemandId id : problem.demands().ids())
    devices += static_cast<double>(problem.demands()[id].amount) * hops[id.index()] * rate;
  return std::max(together, routers + devices);
}

}  // namespace

std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem, const Control& control) {
  const lightpath::OpticalProblem& optical = problem.optical();
  const std::size_t fastest = problem.speeds().size() - 1;
  step_cost::Fibers fibers{problem.network(), problem.demands(), Protection::none,
                           optical.catalog().wavelengths, optical.catalog().fiber_price};
  CostEstimate others = 0;
  if (problem.has_routers()) {
    fibers.capacity = std::llround(
        std::ceil(static_cast<double>(fibers.capacity) * problem.speeds()[fastest].gbps));
    others = least_for_pops(problem, control);
  } else {
    // Without routers, each node pair needs direct lightpaths for its own traffic.
    PerLink<double> flows(optical.overlay().link_count());
    for (const Demand& demand : problem.demands()) {
      if (demand.amount > 0)
        flows[*optical.pair_of(demand.from, demand.to)] += static_cast<double>(demand.amount);
    }
    fibers.demands.clear();
    for (const LinkId pair : flows.ids()) {
      others += cheapest_mix(problem, flows[pair],
                             [&](const BySpeed& counts) { return devices_of(problem, counts); });
      fibers.demands.push_back({optical.overlay().from(pair), optical.overlay().to(pair),
                                problem.lightpaths_for(flows[pair], fastest)});
    }
  }

  // Charge each end of a fiber the least switch cost per fiber.
  Money per_fiber = Money::limit();
  for (const lightpath::Switch& option : optical.catalog().switches)
    per_fiber = std::min(per_fiber, Money::from_micros(option.cost.micros() / option.most_fibers));
  for (Money& price : fibers.prices) price += 2 * per_fiber;
  std::vector parts{std::move(fibers)};
  if (!problem.has_routers() || problem.speeds().size() > 1 || !Backbone::is_affordable(problem, 0))
    return std::make_unique<FiberBound>(std::move(parts), problem.price_divisor(), others);

  // With one speed, the IP layer is also a network design problem, with lightpaths as its units of
  // capacity. Bounding it as one accounts for whole lightpaths on each node pair.
  // `router_remainder` is the least router cost that the lightpath prices do not include.
  Backbone backbone(problem, 0, 1);
  CostEstimate router_remainder = 0;
  for (const NodeId node : backbone.routers.ids()) {
    const Amount fewest = problem.lightpaths_for(problem.own_demand(node), 0);
    router_remainder +=
        as_estimate(std::ranges::min(std::span(backbone.routers[node]).subspan(fewest)));
  }
  backbone.lightpaths.least_cost =
      Money::from_micros(std::llround(std::floor(others - router_remainder)));
  parts.push_back(std::move(backbone.lightpaths));
  return std::make_unique<FiberBound>(std::move(parts), problem.price_divisor(), router_remainder);
}

}  // namespace wdmplan::ip_over_wdm
