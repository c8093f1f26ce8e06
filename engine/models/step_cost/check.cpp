#include "engine/models/step_cost/check.hpp"

#include <fmt/core.h>

#include <array>

#include "engine/support/wording.hpp"
#include "engine/verify/fibers.hpp"
#include "engine/verify/pricing.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan::step_cost {
namespace {

using saturating::boxes_for;
using saturating::times;

constexpr auto kItems = std::to_array<std::string_view>(
    {"transponder", "protection_switch", "oxc_base", "oxc_upgrade", "fiber", "fiber_per_km"});

/// The wavelengths that end at each node and cross each link.
struct Usage {
  PerNode<Amount> ending;
  PerNode<Amount> protected_ending;  ///< Part of `ending`.
  PerLink<Amount> crossing;
};

Usage count_wavelengths(const Plan& plan) {
  const Network& network = plan.instance.network;
  const PerNode<Amount> none(network.nodes.size());
  Usage usage{none, none, PerLink<Amount>(network.links.size())};
  for (const Route& route : plan.design.routes) {
    if (route.amount <= 0) continue;
    const Demand& demand = plan.instance.demands[route.demand];
    for (const NodeId end : {demand.from, demand.to}) {
      saturating::add(usage.ending[end], route.amount);
      if (demand.protection_or(plan.instance.protection) != Protection::none)
        saturating::add(usage.protected_ending[end], route.amount);
    }
    for (const LinkId link : route.path) saturating::add(usage.crossing[link], route.amount);
    for (const LinkId link : route.backup) saturating::add(usage.crossing[link], route.amount);
  }
  return usage;
}

/// Returns how much must be bought in addition to what is installed.
std::int64_t beyond(std::int64_t needed, std::int64_t installed) {
  return std::max<std::int64_t>(needed - installed, 0);
}

void equip_node(const Node& node, Amount ending, Amount protected_ending, const Catalog& catalog,
                const ExistingEquipment::AtNode& installed, Bill& needed) {
  Amount transponders = ending;
  saturating::add(transponders, protected_ending);
  needed.push_back({"transponder", node.name, beyond(transponders, installed.transponders),
                    catalog.transponder});
  if (protected_ending > 0) {
    needed.push_back({"protection_switch", node.name,
                      beyond(protected_ending, installed.protection_switches),
                      catalog.protection_switch});
  }
}

void equip_link(const Link& link, Amount crossing, const Catalog& catalog,
                const ExistingEquipment::OnLink& installed, Bill& needed) {
  // Every fiber but the last is full.
  const std::int64_t full = boxes_for(crossing, catalog.wavelengths) - 1;
  const Amount in_last = crossing - full * catalog.wavelengths;
  const std::int64_t fibers = beyond(full + 1, installed.fibers);
  const std::int64_t modules = beyond(full * boxes_for(catalog.wavelengths, catalog.module_size) +
                                          boxes_for(in_last, catalog.module_size),
                                      installed.modules);
  needed.push_back({"oxc_base", link.name, times(2, fibers), catalog.oxc_base});
  needed.push_back({"oxc_upgrade", link.name, times(2, modules), catalog.oxc_upgrade});
  needed.push_back({"fiber", link.name, times(2, fibers), catalog.fiber});
  needed.push_back({"fiber_per_km", link.name, fibers,
                    saturating::scaled(catalog.fiber_per_km, link.length.value_or(Km()).value())});
}

}  // namespace

void check_equipment(const Plan& plan, const Catalog& catalog, const ExistingEquipment& existing,
                     Violations& violations, Diagnostics& diagnostics) {
  const Network& network = plan.instance.network;

  const Usage usage = count_wavelengths(plan);
  Bill needed;
  for (const NodeId node : network.nodes.ids()) {
    equip_node(network.nodes[node], usage.ending[node], usage.protected_ending[node], catalog,
               existing.nodes[node], needed);
  }
  for (const LinkId link : network.links.ids()) {
    if (usage.crossing[link] == 0) continue;

    equip_link(network.links[link], usage.crossing[link], catalog, existing.links[link], needed);
    check_fibers(network.links[link],
                 {boxes_for(usage.crossing[link], catalog.wavelengths), existing.links[link].fibers,
                  catalog.max_fibers},
                 needed, violations);
  }
  check_price(plan, needed, kItems, violations, diagnostics);
}

}  // namespace wdmplan::step_cost
