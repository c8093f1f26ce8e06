#include "cost/models/grooming/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "cost/route_size.hpp"

namespace wdmplan::grooming {
namespace {

/// Returns the catalog, or throws if a cost could overflow. The test prices, in floating point, a
/// plan that converts every circuit on every link of a long route.
Catalog checked(const Catalog& catalog, const Network& network, const PerDemand<Demand>& demands,
                std::size_t route_links) {
  double circuits = 0;
  double gbps = 0;
  for (const Demand& demand : demands) {
    circuits += static_cast<double>(demand.amount);
    gbps += static_cast<double>(demand.amount) * *demand.rate;
  }
  double device = 0;
  for (const Rate& rate : catalog.rates)
    device = std::max(
        device, (rate.port + rate.transponder + rate.muxponder.value_or(Money())).to_double());
  const auto nodes = static_cast<double>(network.nodes.size());
  const double stops = std::min(nodes, static_cast<double>(route_links));
  double cost =
      4 * (circuits * stops + static_cast<double>(catalog.largest_mux_ratio()) * nodes) * device +
      nodes * ((catalog.exc.base + catalog.oadm + catalog.oxc.base).to_double() +
               static_cast<double>(std::ranges::max(catalog.exc.upgrades)) *
                   catalog.exc.upgrade.to_double() +
               static_cast<double>(catalog.oxc.max_fibers) * catalog.oxc.per_fiber.to_double());
  std::vector<double> fibers;
  fibers.reserve(network.links.size());
  for (const Link& link : network.links)
    fibers.push_back(2 * catalog.terminal.to_double() +
                     catalog.amplifier_per_km.to_double() * link.length->value() +
                     link.fiber_price);
  cost +=
      circuits / static_cast<double>(catalog.wavelengths) * sum_of_largest(fibers, route_links) +
      static_cast<double>(catalog.oxc.max_fibers) * sum_of_largest(fibers, fibers.size()) +
      most_link_charges(network, 0);
  require_within_limit(std::max(circuits, gbps), cost, circuits > gbps ? "circuits" : "Gbit/s");
  return catalog;
}

/// Lists the switch for each number of fibers: a free one for one, an OADM for two, then OXCs.
std::vector<lightpath::Switch> switches_of(const Catalog& catalog) {
  std::vector<lightpath::Switch> switches{
      {1, 1}, {.least_fibers = 2, .most_fibers = 2, .cost = catalog.oadm}};
  for (std::int64_t fibers = 3; fibers <= catalog.oxc.max_fibers; ++fibers) {
    switches.push_back({.least_fibers = fibers,
                        .most_fibers = fibers,
                        .cost = catalog.oxc.base + fibers * catalog.oxc.per_fiber});
  }
  return switches;
}

}  // namespace

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 Protection protection, Architecture architecture)
    : ProblemBase(network, demands, protection),
      catalog_(checked(catalog, network, demands, most_route_links(graph_, demands, protection))),
      architecture_(architecture),
      mixer_(catalog, architecture == Architecture::opaque ? 2 : 2 * paths_per_lightpath()) {
  std::ranges::sort(catalog_.exc.upgrades);
  for (const Rate& rate : catalog.rates) kbps_.push_back(std::llround(rate.gbps * 1e6));
  for (const Demand& demand : demands) {
    rate_of_.push_back(static_cast<std::uint8_t>(
        std::ranges::find(catalog.rates, *demand.rate, &Rate::gbps) - catalog.rates.begin()));
  }
  const bool is_opaque = architecture == Architecture::opaque;
  for (const LinkId link : graph_.links()) {
    const FiberTerms& own = fiber_terms_.emplace_back(network.links[link]);
    fiber_price_.push_back(amplifier_price(link) + own.fiber_price +
                           (is_opaque ? 2 * catalog.terminal : Money()));
    terms_.push_back({catalog.wavelengths, fiber_price_.back(), own.capacity(catalog.wavelengths)});
  }
  if (is_opaque) return;

  const bool is_direct = architecture == Architecture::transparent;
  lightpath::OpticalCatalog optical_catalog{catalog.wavelengths, catalog.reach_km, fiber_price_,
                                            switches_of(catalog)};
  for (const std::size_t used : rate_of_) {
    const Rate& rate = catalog.rates[used];
    optical_catalog.reach_by_gbps[rate.gbps] = rate.reach_km.value_or(catalog.reach_km);
  }
  optical_.emplace(
      network, protection, std::move(optical_catalog),
      is_direct ? lightpath::demand_ends(network, demands) : PerNode<char>(network.nodes.size(), 1),
      is_direct ? std::optional(lightpath::demand_pairs(demands)) : std::nullopt);
  overlay_demands_ = lightpath::overlay_demands(*optical_, demands, is_direct);
}

PerNode<Circuits> Problem::ending_circuits() const {
  PerNode<Circuits> ending(graph_.node_count(), Circuits{});
  for (const DemandId id : demands().ids()) {
    const Demand& demand = demands()[id];
    for (const NodeId end : {demand.from, demand.to})
      ending[end][rate_of(id)] += paths_of(id) * demand.amount;
  }
  return ending;
}

Amount Problem::room_on(LinkId link, Circuits circuits, std::size_t rate) const {
  const Amount present = std::exchange(circuits[rate], 0);
  const Amount lightpaths = terms_[link].most - mixer_.fewest_lightpaths(circuits);
  const Amount width = mixer_.width(rate);
  if (terms_[link].most >= FiberTerms::kUnlimited / width) return FiberTerms::kUnlimited;
  return lightpaths * width - present;
}

std::optional<std::int64_t> Problem::upgrades_for(std::int64_t traffic) const {
  for (const std::int64_t units : catalog_.exc.upgrades) {
    if (static_cast<double>(traffic) <=
        static_cast<double>(1 + units) * catalog_.exc.gbps * 1e6 + 0.25)
      return units;
  }
  return std::nullopt;
}

Money Problem::price_divisor() const {
  std::int64_t micros = 0;
  const auto include = [&micros](Money price) { micros = std::gcd(micros, price.micros()); };
  for (const Rate& rate : catalog_.rates) {
    for (const Money price : {rate.port, rate.transponder, rate.muxponder.value_or(Money())})
      include(price);
  }
  for (const Money price : {catalog_.exc.base, catalog_.exc.upgrade, catalog_.oadm,
                            catalog_.oxc.base, catalog_.oxc.per_fiber})
    include(price);
  std::ranges::for_each(fiber_price_, include);
  std::ranges::for_each(fiber_terms_, include, &FiberTerms::setup_price);
  return Money::from_micros(std::max<std::int64_t>(micros, 1));
}

}  // namespace wdmplan::grooming
