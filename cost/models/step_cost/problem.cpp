#include "cost/models/step_cost/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cost/route_size.hpp"

namespace wdmplan::step_cost {
namespace {

/// Returns an upper bound on the links of a route, backup included. A path can pass only through
/// nodes of degree two or more.
double max_route_links(const Graph& graph, Protection protection) {
  double links = 1;
  for (const NodeId node : graph.nodes()) links += graph.arcs(node).size() > 1 ? 1 : 0;
  return protection == Protection::none ? links : 2 * links;
}

/// Returns an upper bound on any plan's cost, for the overflow check: every wavelength takes `hops`
/// links, each priced as the longest.
double max_plan_cost(const Network& network, const Catalog& catalog, double wavelengths,
                     double hops) {
  const auto links = static_cast<double>(network.links.size());
  const double load = wavelengths * std::min(hops, links);
  const double fibers = load / static_cast<double>(catalog.wavelengths) + 2 * links;
  const double modules = load / static_cast<double>(catalog.module_size) + fibers;
  Km longest;
  for (const Link& link : network.links) longest = std::max(longest, link.length.value_or(Km()));
  return (wavelengths + 1) *
             (4 * catalog.transponder.to_double() + 2 * catalog.protection_switch.to_double()) +
         fibers * (2 * (catalog.fiber.to_double() + catalog.oxc_base.to_double()) +
                   catalog.fiber_per_km.to_double() * longest.value()) +
         modules * 2 * catalog.oxc_upgrade.to_double();
}

}  // namespace

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 Protection protection, const std::optional<ExistingEquipment>& existing)
    : ProblemBase(network, demands, protection),
      catalog_(catalog),

      existing_(existing.value_or(ExistingEquipment(network))),
      modules_per_fiber_((catalog.wavelengths + catalog.module_size - 1) / catalog.module_size) {
  double wavelengths = 0;
  for (const Demand& demand : demands) wavelengths += static_cast<double>(demand.amount);
  require_within_limit(
      wavelengths,
      max_plan_cost(network, catalog, wavelengths,
                    std::min(max_route_links(graph_, protection),
                             static_cast<double>(most_route_links(graph_, demands, protection)))),
      "wavelengths");
  total_amount_ = static_cast<Amount>(wavelengths);

  if (catalog.max_fibers && *catalog.max_fibers < kUnlimited / catalog.wavelengths) {
    link_capacity_ = *catalog.max_fibers * catalog.wavelengths;
  }
  wavelength_price_ = is_protected() ? 4 * catalog.transponder + 2 * catalog.protection_switch
                                     : 2 * catalog.transponder;
  PerNode<Amount> ends(network.nodes.size());
  for (const Demand& demand : demands) {
    ends[demand.from] += demand.amount;
    ends[demand.to] += demand.amount;
  }
  for (const NodeId node : ends.ids()) {
    const ExistingEquipment::AtNode needed = equipment_for(ends[node]);
    const ExistingEquipment::AtNode& installed = existing_.nodes[node];
    reused_end_cost_ +=
        std::min(needed.transponders, installed.transponders) * catalog.transponder +
        std::min(needed.protection_switches, installed.protection_switches) *
            catalog.protection_switch;
  }
  for (const Link& link : network.links) {
    fiber_price_.push_back(2 * (catalog.fiber + catalog.oxc_base) +
                           catalog.fiber_per_km.scaled(link.length.value_or(Km()).value()));
    price_divisor_ = std::gcd(price_divisor_, fiber_price_.back().micros());
  }
  price_divisor_ = std::max<std::int64_t>(std::gcd(price_divisor_, module_price().micros()), 1);
}

void Problem::price_nodes(PerNode<std::vector<Money>> tables) {
  node_costs_ = std::move(tables);
  for (const Money price : fiber_price_) overflow_price_ = std::max(overflow_price_, 4 * price);
}

Money Problem::cost(const PerLink<Amount>& loads, Amount routed) const {
  Money sum = end_cost(routed);
  for (const LinkId link : loads.ids()) sum += link_cost(link, loads[link]);
  return sum;
}

Money Problem::least_cost(double link_micros) const {
  return end_cost(total_amount_) + round_up(link_micros, Money::from_micros(price_divisor_));
}

}  // namespace wdmplan::step_cost
