#include "engine/models/ip_over_wdm/check.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cost/models/lightpath/pair_table.hpp"
#include "engine/models/lightpath/check.hpp"
#include "engine/verify/fibers.hpp"
#include "engine/verify/pricing.hpp"
#include "engine/verify/routing.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using saturating::boxes_for;
using saturating::times;

constexpr auto kItems = std::to_array<std::string_view>({"transponder", "transceiver", "chassis",
                                                         "slot", "multichassis", "optical_node",
                                                         "amplifier", "equalizer", "fiber_per_km"});
constexpr double kFlowTolerance = 0.001;

double rounded_up(double number) {
  return std::ceil(number - 1e-10);
}

/// Counts the equipment that a plan needs, and reports each broken rule. A PoP is a router site: a
/// node at which a demand ends.
class CoreChecker {
 public:
  CoreChecker(const Plan& plan, const ModelConfig& config, Violations& violations)
      : plan_(plan),
        network_(plan.instance.network),
        config_(config),
        solution_(plan.design.details_as<lightpath::LightpathSolution>()),
        violations_(violations),
        usages_(network_.nodes.size()),
        sites_(network_.nodes.size()) {}

  Bill needed_equipment() && {
    check_flows();
    for (const lightpath::Lightpath& lightpath : solution_.lightpaths) count(lightpath);
    usages_.for_each([this](NodeId a, NodeId b, const Usage& usage) {
      if (usage.flow <= usage.capacity + kFlowTolerance) return;
      violations_.push_back(
          {Rule::overfull_lightpaths,
           fmt::format("{:g} Gbit/s flow {}, but the lightpaths there hold {:g}", usage.flow,
                       lightpath::describe(network_, {a, b}), usage.capacity)});
    });
    const lightpath::FiberCount fibers =
        count_fibers(network_, solution_, config_.catalog.wavelengths);
    for (const LinkId link : network_.links.ids())
      equip_fibers(network_.links[link], fibers.on_link[link]);
    for (const NodeId node : network_.nodes.ids()) {
      if (fibers.at_node[node] > 0) equip_optical_node(node, fibers.at_node[node]);
      if (config_.architecture == Architecture::optimized) equip_router(node);
    }
    return std::move(needed_);
  }

 private:
  struct Usage {
    double flow = 0;
    double capacity = 0;
  };
  struct Site {
    bool is_pop = false;
    Amount ends = 0;
    double gbps = 0;   ///< Through its router.
    double slots = 0;  ///< That its ports fill.
  };

  [[nodiscard]] std::string name(NodeId node) const { return in_quotes(network_.nodes[node].name); }

  void check_flows() {
    const Instance& instance = plan_.instance;
    PerDemand<double> carried(instance.demands.size());
    PerDemand<double> left_out(instance.demands.size());
    for (const auto& [demand, amount, via] : solution_.virtual_routes) {
      if (amount < 0)
        violations_.push_back(
            {Rule::amount, "a part of " + describe(instance, demand) + " is negative"});
      carried[demand] += amount;
      for (std::size_t i = 1; i < via.size(); ++i) usages_(via[i - 1], via[i]).flow += amount;
    }
    for (const Unrouted& rest : plan_.design.unrouted)
      left_out[rest.demand] += static_cast<double>(std::max<Amount>(rest.amount, 0));
    for (const DemandId id : carried.ids()) {
      const Demand& demand = instance.demands[id];
      const double due = static_cast<double>(demand.amount) - left_out[id];
      for (const NodeId end : {demand.from, demand.to}) {
        sites_[end].is_pop = true;
        sites_[end].gbps += std::max(due, 0.0);
      }
      if (std::abs(carried[id] - due) <= kFlowTolerance) continue;
      violations_.push_back(
          {carried[id] < due ? Rule::missing_demand : Rule::over_served_demand,
           fmt::format("{} asks for {}, but `routes` and `unrouted` hold {:g}",
                       describe(instance, id), demand.amount, carried[id] + left_out[id])});
    }
  }

  void count(const lightpath::Lightpath& lightpath) {
    const lightpath::NodePair pair = lightpath::pair_of(lightpath.from, lightpath.to);
    const auto subject = [&] { return "a lightpath " + lightpath::describe(network_, pair); };
    if (std::ranges::count(config_.speeds, lightpath.gbps) == 0) {
      violations_.push_back(
          {Rule::equipment, fmt::format("{} has {:g} Gbit/s, which is not in `circuits`", subject(),
                                        lightpath.gbps)});
      return;
    }
    const Circuit& circuit =
        *std::ranges::find(config_.catalog.circuits, lightpath.gbps, &Circuit::gbps);
    const auto count = static_cast<double>(lightpath.count);
    usages_(lightpath.from, lightpath.to).capacity += count * circuit.gbps;
    for (const NodeId end : {lightpath.from, lightpath.to}) {
      Site& site = sites_[end];
      if (!site.is_pop)
        violations_.push_back({Rule::architecture, fmt::format("{} ends at {}, which is no PoP",
                                                               subject(), name(end))});
      saturating::add(site.ends, lightpath.count);
      site.gbps += count * circuit.switching;
      site.slots += count / static_cast<double>(circuit.ports_per_slot);
      needed_.push_back(
          {"transponder", network_.nodes[end].name, lightpath.count, circuit.transponder});
      if (circuit.transceiver != Money())
        needed_.push_back(
            {"transceiver", network_.nodes[end].name, lightpath.count, circuit.transceiver});
    }
  }

  void equip_fibers(const Link& link, std::int64_t fibers) {
    const FiberPrices& prices = config_.catalog.fiber;
    const double km = link.length->value();
    const auto amplifiers =
        static_cast<std::int64_t>(std::max(rounded_up(km / prices.span_km) - 1, 0.0));
    const std::int64_t equalizers =
        std::max<std::int64_t>(boxes_for(amplifiers, prices.amplifiers_per_equalizer) - 1, 0);
    needed_.push_back({"amplifier", link.name, times(fibers, amplifiers), prices.amplifier});
    needed_.push_back({"equalizer", link.name, times(fibers, equalizers), prices.equalizer});
    needed_.push_back({"fiber_per_km", link.name, fibers, saturating::scaled(prices.per_km, km)});
    check_fibers(link, {fibers}, needed_, violations_);
  }

  void equip_optical_node(NodeId node, std::int64_t fibers) {
    std::optional<Money> cheapest;
    for (const OpticalNode& option : config_.catalog.optical_nodes) {
      if (fibers <= option.fibers && sites_[node].ends <= option.add_drop)
        cheapest = std::min(option.cost, cheapest.value_or(option.cost));
    }
    if (cheapest)
      return needed_.push_back({"optical_node", network_.nodes[node].name, 1, *cheapest});
    violations_.push_back(
        {Rule::node_size,
         fmt::format("no optical node holds the {} and {} at {}", counted(fibers, "fiber"),
                     counted(sites_[node].ends, "lightpath end"), name(node))});
  }

  void equip_router(NodeId node) {
    const Site& site = sites_[node];
    if (site.gbps + site.slots == 0) return;
    const std::string& at = network_.nodes[node].name;
    std::optional<std::pair<double, Bill>> cheapest;
    for (const Router& router : config_.catalog.routers) {
      const double wanted = rounded_up(std::max(site.gbps / router.gbps_per_slot, site.slots));
      if (wanted > static_cast<double>(router.slots_per_chassis * router.max_chassis)) continue;
      const auto slots = static_cast<std::int64_t>(wanted);
      const std::int64_t chassis = boxes_for(slots, router.slots_per_chassis);
      Bill parts{{"chassis", at, chassis, router.chassis},
                 {"slot", at, slots, router.slot},
                 {"multichassis", at, chassis > 1 ? 1 : 0, router.multichassis}};
      double cost = 0;
      for (const BillLine& part : parts)
        cost += static_cast<double>(part.quantity) * static_cast<double>(part.unit_cost.micros());
      if (!cheapest || cost < cheapest->first) cheapest = {cost, std::move(parts)};
    }
    if (cheapest) {
      needed_.insert(needed_.end(), cheapest->second.begin(), cheapest->second.end());
    } else {
      violations_.push_back(
          {Rule::node_size, fmt::format("no router switches the {:g} Gbit/s of {} at {}", site.gbps,
                                        counted(site.ends, "lightpath"), name(node))});
    }
  }

  const Plan& plan_;
  const Network& network_;
  const ModelConfig& config_;
  const lightpath::LightpathSolution& solution_;
  Violations& violations_;
  lightpath::PairTable<Usage> usages_;
  PerNode<Site> sites_;
  Bill needed_;
};

}  // namespace

void check_plan(const Plan& plan, const ModelConfig& config, Violations& violations,
                Diagnostics& diagnostics) {
  const auto& solution = plan.design.details_as<lightpath::LightpathSolution>();
  check_virtual_routes(plan.instance, solution, config.architecture == Architecture::transparent,
                       violations);
  if (!check_lightpaths(
          plan.instance.network, solution, Protection::none,
          [&](const lightpath::Lightpath& /*lightpath*/) { return config.catalog.reach_km; },
          violations))
    return;
  check_price(plan, CoreChecker(plan, config, violations).needed_equipment(), kItems, violations,
              diagnostics);
}

}  // namespace wdmplan::ip_over_wdm
