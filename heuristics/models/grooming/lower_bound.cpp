// Bounds the cost of a `grooming` plan from below, as a sum of separate bounds on devices
// (transponders and muxponders), node equipment and fibers. The fibers form a capacitated network
// design problem, which `FiberBound` bounds; the rest is a constant added to it. A rate is a
// circuit's bit rate, and the overlay is the graph of node pairs that a lightpath can join.

#include "heuristics/models/grooming/lower_bound.hpp"

#include <numeric>

#include "cost/path_router.hpp"

namespace wdmplan::grooming {
namespace {

double real(Amount amount) {
  return static_cast<double>(amount);
}

/// Returns the relaxation that buys only fibers. Each circuit takes the least share of a wavelength
/// that its rate allows, on every link of its route.
step_cost::Fibers circuits_on_fibers(const Problem& problem, Protection protection) {
  // Count in parts of a wavelength. Where they must be rounded down, the bound still holds.
  constexpr Amount kMostParts = 5040;
  Amount parts = 1;
  for (std::size_t rate = 0; rate < problem.mixer().rate_count(); ++rate)
    parts = std::min(std::lcm(parts, problem.mixer().width(rate)), kMostParts);
  step_cost::Fibers fibers{problem.network(), problem.demands(), protection,
                           problem.catalog().wavelengths * parts, problem.fiber_prices()};
  for (const DemandId id : fibers.demands.ids())
    fibers.demands[id].amount *= parts / problem.mixer().width(problem.rate_of(id));

  return fibers;
}

/// Returns a lower bound on the cost of devices. For each rate it takes the larger of two bounds:
/// every circuit pays the least price per circuit on its fewest `hops`; or every node pays for one
/// end of the lightpaths that hold its own circuits.
CostEstimate least_for_devices(const Problem& problem, const std::vector<double>& hops) {
  const Mixer& mixer = problem.mixer();
  std::vector<CostEstimate> by_hops(mixer.rate_count());
  std::vector<CostEstimate> by_ends(mixer.rate_count());
  for (const DemandId id : problem.demands().ids()) {
    const std::size_t rate = problem.rate_of(id);
    by_hops[rate] +=
        real(problem.demands()[id].amount) * hops[id.index()] * mixer.least_price(rate);
  }
  CostEstimate sum = 0;
  const PerNode<Circuits> ending = problem.ending_circuits();
  for (std::size_t rate = 0; rate < mixer.rate_count(); ++rate) {
    for (const Circuits& own : ending)
      by_ends[rate] += as_estimate(mixer.cheapest(rate, own[rate]).cost) / 2;
    sum += std::max(by_hops[rate], by_ends[rate]);
  }
  return sum;
}

/// Returns the bound for an opaque network, which switches circuits electrically at every node:
/// devices and ports on the fewest hops, a cross-connect for each node's own traffic, and fibers.
std::unique_ptr<FiberBound> bound_opaque(const Problem& problem, const Control& control) {
  const Graph& graph = problem.graph();
  PerLink<double> open_links;
  for (const LinkId link : graph.links())
    open_links.push_back(problem.is_usable(link) ? 1 : kInfiniteCost);
  const std::vector<double> hops =
      least_weights(graph, problem.protection(), problem.demands(), open_links, control);
  CostEstimate others = least_for_devices(problem, hops);
  PerNode<std::int64_t> traffic(graph.node_count());
  for (const DemandId id : problem.demands().ids()) {
    const Demand& demand = problem.demands()[id];
    others += real(demand.amount) * (1 + hops[id.index()]) *
              as_estimate(2 * problem.catalog().rates[problem.rate_of(id)].port);
    for (const NodeId end : {demand.from, demand.to})
      traffic[end] += problem.paths_of(id) * demand.amount * problem.traffic_of(id);
  }
  for (const std::int64_t own : traffic) others += as_estimate(*problem.exc_cost(own));
  return std::make_unique<FiberBound>(
      std::vector{circuits_on_fibers(problem, problem.protection())}, problem.price_divisor(),
      others);
}

/// Returns the bound for a transparent network, where a circuit uses one lightpath, or a
/// semi-transparent one, where it may use several in a row.
std::unique_ptr<FiberBound> bound_two_layers(const Problem& problem, const Control& control) {
  const lightpath::OpticalProblem& optical = problem.optical();
  const Graph& overlay = optical.overlay();
  // Relax all protection to link protection. Each lightpath is protected on its own, so a circuit's
  // working and backup paths as a whole may share nodes.
  step_cost::Fibers fibers = circuits_on_fibers(
      problem, problem.protection() == Protection::none ? Protection::none : Protection::link);
  CostEstimate devices = 0;
  if (problem.architecture() == Architecture::transparent) {
    PerLink<Circuits> held(overlay.link_count(), Circuits{});
    for (const DemandId id : problem.demands().ids()) {
      const Demand& demand = problem.overlay_demands()[id];
      if (demand.amount > 0) held[demand.path[0]][problem.rate_of(id)] += demand.amount;
    }
    fibers = {
        problem.network(), {}, problem.protection(), problem.catalog().wavelengths, fibers.prices};
    for (const LinkId pair : held.ids()) {
      devices += as_estimate(problem.mixer().best(held[pair], {}).cost);
      fibers.demands.push_back(
          {overlay.from(pair), overlay.to(pair), problem.mixer().fewest_lightpaths(held[pair])});
    }
  } else {
    devices = least_for_devices(problem,
                                least_weights(overlay, Protection::none, problem.demands(),
                                              PerLink<double>(overlay.link_count(), 1), control));
  }

  // Move the node costs into the fiber prices. A node with n fibers costs at least (n - 1) *
  // per_fiber, so charge per_fiber at each end of a fiber and refund it once per node.
  Money per_fiber = problem.catalog().oadm;
  for (std::int64_t count = 3; count <= optical.most_fibers(); ++count)
    per_fiber = std::min(per_fiber,
                         Money::from_micros(optical.node_cost(count, 0)->micros() / (count - 1)));
  for (Money& price : fibers.prices) price += 2 * per_fiber;
  const CostEstimate refund =
      static_cast<CostEstimate>(overlay.node_count()) * as_estimate(per_fiber);
  return std::make_unique<FiberBound>(std::vector{std::move(fibers)}, problem.price_divisor(),
                                      devices - refund, devices);
}

}  // namespace

std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem, const Control& control) {
  return problem.architecture() == Architecture::opaque ? bound_opaque(problem, control)
                                                        : bound_two_layers(problem, control);
}

}  // namespace wdmplan::grooming
