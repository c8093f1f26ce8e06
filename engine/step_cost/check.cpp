#include "engine/step_cost/check.hpp"

#include <fmt/core.h>

#include <array>

#include "engine/io/wording.hpp"
#include "engine/verify/pricing.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan::step_cost {
namespace {

using saturating::times;

constexpr auto kItems = std::to_array<std::string_view>(
    {"transponder", "protection_switch", "oxc_base", "oxc_upgrade", "fiber", "fiber_per_km"});

/// The wavelengths that end at each node and cross each link.
struct Usage {
  PerNode<Amount> ending;
  PerLink<Amount> crossing;
};

Usage count_wavelengths(const Plan& plan) {
  const Network& network = plan.instance.network;
  Usage usage{PerNode<Amount>(network.nodes.size()), PerLink<Amount>(network.links.size())};
  for (const Route& route : plan.design.routes) {
    if (route.amount <= 0) continue;
    const Demand& demand = plan.instance.demands[route.demand];
    saturating::add(usage.ending[demand.from], route.amount);
    saturating::add(usage.ending[demand.to], route.amount);
    for (const LinkId link : route.path) saturating::add(usage.crossing[link], route.amount);
    for (const LinkId link : route.backup) saturating::add(usage.crossing[link], route.amount);
  }
  return usage;
}

std::int64_t boxes_for(Amount wavelengths, Amount box_size) {
  return wavelengths == 0 ? 0 : (wavelengths - 1) / box_size + 1;
}

void equip_node(const Node& node, Amount ending, const Catalog& catalog, bool is_protected,
                Bill& needed) {
  needed.push_back(
      {"transponder", node.name, times(is_protected ? 2 : 1, ending), catalog.transponder});
  if (is_protected) {
    needed.push_back({"protection_switch", node.name, ending, catalog.protection_switch});
  }
}

Money line_price(const Link& link, Money per_km) {
  const double km = link.length.value_or(Km()).value();
  const bool fits = per_km.to_double() * km <= Money::limit().to_double();
  return fits ? per_km.scaled(km) : Money::from_micros(saturating::kMax);
}

void equip_link(const Link& link, Amount crossing, const Catalog& catalog, Bill& needed) {
  // Every fiber but the last is full.
  const std::int64_t fibers = boxes_for(crossing, catalog.wavelengths);
  const Amount in_last = crossing - (fibers - 1) * catalog.wavelengths;
  const std::int64_t modules = (fibers - 1) * boxes_for(catalog.wavelengths, catalog.module_size) +
                               boxes_for(in_last, catalog.module_size);
  needed.push_back({"oxc_base", link.name, times(2, fibers), catalog.oxc_base});
  needed.push_back({"oxc_upgrade", link.name, times(2, modules), catalog.oxc_upgrade});
  needed.push_back({"fiber", link.name, times(2, fibers), catalog.fiber});
  needed.push_back({"fiber_per_km", link.name, fibers, line_price(link, catalog.fiber_per_km)});
}

void check_room(const Link& link, Amount crossing, const Catalog& catalog, Violations& violations) {
  if (!catalog.max_fibers || crossing <= times(*catalog.max_fibers, catalog.wavelengths)) return;
  violations.push_back({Rule::overfull_fiber,
                        fmt::format("link {} carries {}, but has room for {} of {}",
                                    in_quotes(link.name), counted(crossing, "wavelength"),
                                    counted(*catalog.max_fibers, "fiber"), catalog.wavelengths)});
}

}  // namespace

void check_equipment(const Plan& plan, const Catalog& catalog, Violations& violations,
                     Remarks& remarks) {
  const Network& network = plan.instance.network;
  const bool is_protected = plan.instance.protection != Protection::none;
  const Usage usage = count_wavelengths(plan);
  Bill needed;
  for (const NodeId node : network.nodes.ids()) {
    equip_node(network.nodes[node], usage.ending[node], catalog, is_protected, needed);
  }
  for (const LinkId link : network.links.ids()) {
    if (usage.crossing[link] == 0) continue;
    check_room(network.links[link], usage.crossing[link], catalog, violations);
    equip_link(network.links[link], usage.crossing[link], catalog, needed);
  }
  check_price(plan.design, needed, kItems, violations, remarks);
}

}  // namespace wdmplan::step_cost
