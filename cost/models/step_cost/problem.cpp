#include "cost/models/step_cost/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cost/route_size.hpp"

namespace wdmplan::step_cost {
namespace {

/// Returns an upper bound on the links of a route, backup included. A path can pass only through
/// nodes of degree two or more.
double max_route_links(const Graph& graph, bool is_protected) {
  double links = 1;
  for (const NodeId node : graph.nodes()) links += graph.arcs(node).size() > 1 ? 1 : 0;
  return is_protected ? 2 * links : links;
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
         modules * 2 * catalog.oxc_upgrade.to_double() +
         most_link_charges(network, fibers - 2 * links);
}

}  // namespace

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 Protection protection, const std::optional<ExistingEquipment>& existing)
    : ProblemBase(network, demands, protection),
      catalog_(catalog),
      existing_(existing.value_or(ExistingEquipment(network))),
      is_protected_(has_protection(demands, protection)),
      modules_per_fiber_((catalog.wavelengths + catalog.module_size - 1) / catalog.module_size) {
  double wavelengths = 0;
  for (const Demand& demand : demands) wavelengths += static_cast<double>(demand.amount);
  require_within_limit(
      wavelengths,
      max_plan_cost(network, catalog, wavelengths,
                    std::min(max_route_links(graph_, is_protected_),
                             static_cast<double>(most_route_links(graph_, demands, protection)))),
      "wavelengths");
  total_amount_ = static_cast<Amount>(wavelengths);

  PerNode<ExistingEquipment::AtNode> ends(network.nodes.size());
  for (const DemandId id : demands.ids()) {
    equip_ends(id, demands[id].amount, ends);
    all_end_prices_ += demands[id].amount * wavelength_price(id);
  }
  for (const NodeId node : ends.ids()) {
    const ExistingEquipment::AtNode& needed = ends[node];
    const ExistingEquipment::AtNode& installed = existing_.nodes[node];
    reused_end_cost_ +=
        std::min(needed.transponders, installed.transponders) * catalog.transponder +
        std::min(needed.protection_switches, installed.protection_switches) *
            catalog.protection_switch;
  }
  for (const LinkId id : graph_.links()) {
    const Link& link = network.links[id];
    const FiberTerms& terms = terms_.emplace_back(link, catalog.max_fibers);
    link_capacity_.push_back(terms.capacity(catalog.wavelengths));
    max_load_ = std::max(max_load_, max_load(id));
    fiber_price_.push_back(2 * (catalog.fiber + catalog.oxc_base) + terms.fiber_price +
                           catalog.fiber_per_km.scaled(link.length.value_or(Km()).value()));
    setup_price_.push_back(terms.setup_cost(1, existing_.links[id].fibers));
    for (const Money price : {fiber_price(id), setup_price(id)})
      price_divisor_ = std::gcd(price_divisor_, price.micros());
  }
  price_divisor_ = std::max<std::int64_t>(std::gcd(price_divisor_, module_price().micros()), 1);
}

void Problem::equip_ends(DemandId demand, Amount amount,
                         PerNode<ExistingEquipment::AtNode>& nodes) const {
  for (const NodeId end : {demands()[demand].from, demands()[demand].to}) {
    nodes[end].transponders += is_protected(demand) ? 2 * amount : amount;
    nodes[end].protection_switches += is_protected(demand) ? amount : 0;
  }
}

void Problem::price_nodes(PerNode<std::vector<Money>> tables) {
  node_costs_ = std::move(tables);
  for (const Money price : fiber_price_) overflow_price_ = std::max(overflow_price_, 4 * price);
}

Money Problem::cost(const PerLink<Amount>& loads, Money end_prices) const {
  Money sum = end_cost(end_prices);
  for (const LinkId link : loads.ids()) sum += link_cost(link, loads[link]);
  return sum;
}

Money Problem::least_cost(double link_micros) const {
  return end_cost(all_end_prices_) + round_up(link_micros, Money::from_micros(price_divisor_));
}

}  // namespace wdmplan::step_cost
