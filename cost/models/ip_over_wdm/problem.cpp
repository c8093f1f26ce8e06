#include "cost/models/ip_over_wdm/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cost/fiber_terms.hpp"
#include "cost/route_size.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

/// Throws if a cost could overflow. The test prices, in floating point, a plan with the largest of
/// everything at every node, and with lightpaths on every hop of a long route.
void check_size(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog) {
  double gbps = 0;
  for (const Demand& demand : demands) gbps += static_cast<double>(demand.amount);
  double node = 0;
  for (const Router& router : catalog.routers) {
    node += router.multichassis.to_double() +
            static_cast<double>(router.max_chassis) *
                (router.chassis.to_double() +
                 static_cast<double>(router.slots_per_chassis) * router.slot.to_double());
  }
  double fibers = 0;
  for (const OpticalNode& option : catalog.optical_nodes) {
    node += option.cost.to_double();
    fibers = std::max(fibers, static_cast<double>(option.fibers));
  }
  double cost = gbps * catalog.edge_port_10g.to_double();
  const auto hops =
      static_cast<double>(most_route_links(Graph(network), demands, Protection::none));
  for (const Circuit& circuit : catalog.circuits) {
    const double lightpath = 2 * (circuit.transponder + circuit.transceiver).to_double();
    node += lightpath;
    cost += hops * gbps / circuit.gbps * lightpath;
  }
  cost += node * static_cast<double>(network.nodes.size());
  const FiberPrices& fiber = catalog.fiber;
  const double per_km =
      (fiber.amplifier + fiber.equalizer).to_double() / fiber.span_km + fiber.per_km.to_double();
  for (const Link& link : network.links)
    cost += fibers * (link.length->value() * per_km + link.fiber_price);
  require_within_limit(gbps, cost + most_link_charges(network, 0), "Gbit/s");
}

lightpath::OpticalCatalog optical_catalog_of(const Network& network,
                                             const PerDemand<Demand>& demands,
                                             const Catalog& catalog) {
  check_size(network, demands, catalog);
  lightpath::OpticalCatalog optical_catalog{catalog.wavelengths, catalog.reach_km};
  for (const Link& link : network.links) {
    const auto [amplifiers, equalizers, length_cost] =
        Problem::fiber_parts(catalog.fiber, *link.length);
    optical_catalog.fiber_price.push_back(amplifiers * catalog.fiber.amplifier +
                                          equalizers * catalog.fiber.equalizer + length_cost +
                                          FiberTerms(link).fiber_price);
  }
  for (const OpticalNode& option : catalog.optical_nodes)
    optical_catalog.switches.push_back({1, option.fibers, option.add_drop, option.cost});
  return optical_catalog;
}

}  // namespace

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 std::vector<double> speeds, Architecture architecture)
    : demands_(&demands),
      catalog_(catalog),
      architecture_(architecture),
      is_pop_(lightpath::demand_ends(network, demands)),
      own_demand_(network.nodes.size()),
      optical_(network, Protection::none, optical_catalog_of(network, demands, catalog), is_pop_,
               has_routers() ? std::nullopt : std::optional(lightpath::demand_pairs(demands))),
      overlay_demands_(
          lightpath::overlay_demands(optical_, demands, !has_routers(), std::llround(1 / kUnit))) {
  std::ranges::sort(speeds);
  for (const double gbps : speeds)
    speeds_.push_back(*std::ranges::find(catalog.circuits, gbps, &Circuit::gbps));
  for (const Demand& demand : demands) {
    for (const NodeId end : {demand.from, demand.to})
      own_demand_[end] += static_cast<double>(demand.amount);
  }
  if (!has_routers()) return;

  end_rates_[0] = end_rates_[1] = HUGE_VAL;
  for (const Router& router : catalog.routers) {
    const double slot = static_cast<double>(router.slot.micros()) +
                        static_cast<double>(router.chassis.micros()) /
                            static_cast<double>(router.slots_per_chassis);
    for (std::size_t i = 0; i < speeds_.size(); ++i) {
      const double slots = std::max(speeds_[i].switching / router.gbps_per_slot,
                                    1 / static_cast<double>(speeds_[i].ports_per_slot));
      end_rates_[i] = std::min(end_rates_[i], slots * slot);
    }
  }
}

std::optional<Problem::RouterChoice> Problem::router_for(double own, const BySpeed& ends) const {
  double gbps = own;
  double ports = 0;
  for (std::size_t i = 0; i < speeds_.size(); ++i) {
    gbps += static_cast<double>(ends[i]) * speeds_[i].switching;
    ports += static_cast<double>(ends[i]) / static_cast<double>(speeds_[i].ports_per_slot);
  }
  if (!has_routers() || gbps + ports == 0) return RouterChoice{};
  std::optional<RouterChoice> best;
  for (const Router& router : catalog_.routers) {
    const std::int64_t slots = round_up(std::max(gbps / router.gbps_per_slot, ports));
    if (slots > router.slots_per_chassis * router.max_chassis) continue;
    const std::int64_t chassis =
        slots <= router.slots_per_chassis ? 1 : (slots - 1) / router.slots_per_chassis + 1;
    const Money cost = chassis * router.chassis + slots * router.slot +
                       (chassis > 1 ? router.multichassis : Money());
    if (!best || cost < best->cost) best = {&router, slots, chassis, cost};
  }
  return best;
}

Problem::FiberParts Problem::fiber_parts(const FiberPrices& prices, Km length) {
  const std::int64_t amplifiers =
      std::max<Amount>(round_up(length.value() / prices.span_km) - 1, 0);
  return {amplifiers, std::max<Amount>(amplifiers - 1, 0) / prices.amplifiers_per_equalizer,
          prices.per_km.scaled(length.value())};
}

Money Problem::price_divisor() const {
  std::int64_t micros = 0;
  const auto include = [&micros](Money price) { micros = std::gcd(micros, price.micros()); };
  for (std::size_t i = 0; i < speeds_.size(); ++i) include(lightpath_price(i));
  for (const Router& router : catalog_.routers) {
    for (const Money price : {router.chassis, router.slot, router.multichassis}) include(price);
  }
  for (const OpticalNode& option : catalog_.optical_nodes) include(option.cost);
  std::ranges::for_each(optical_.catalog().fiber_price, include);
  for (const LinkId link : network().links.ids()) include(optical_.terms(link).setup_price);
  return Money::from_micros(std::max<std::int64_t>(micros, 1));
}

}  // namespace wdmplan::ip_over_wdm
