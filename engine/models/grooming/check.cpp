#include "engine/models/grooming/check.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/models/lightpath/check.hpp"
#include "engine/verify/fibers.hpp"
#include "engine/verify/pricing.hpp"
#include "engine/verify/routing.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan::grooming {
namespace {

using lightpath::Lightpath;
using saturating::times;

constexpr auto kItems = std::to_array<std::string_view>(
    {"port", "transponder", "muxponder", "amplifier_per_km", "terminal", "exc_base", "exc_upgrade",
     "oadm", "oxc_base", "oxc_per_fiber"});

/// Counts the equipment that a plan needs, and reports what is overfull or not in the catalog.
class GroomingChecker {
 public:
  GroomingChecker(const Plan& plan, const ModelConfig& config, Violations& violations)
      : instance_(plan.instance),
        network_(plan.instance.network),
        catalog_(config.catalog),
        solution_(plan.design.details_as<lightpath::LightpathSolution>()),
        is_opaque_(config.architecture == Architecture::opaque),
        violations_(violations),
        on_links_(network_.links.size(), Circuits{}),
        traffic_(network_.nodes.size()) {}

  Bill needed_equipment() && {
    for (const Lightpath& lightpath : solution_.lightpaths) count(lightpath);
    for (const Route& route : solution_.routes) count(route);
    for (const LinkId link : on_links_.ids()) count_circuits_on(link);
    for (const lightpath::VirtualRoute& virtual_route : solution_.virtual_routes)
      count(virtual_route);
    check_room();

    const lightpath::FiberCount fibers = count_fibers(network_, solution_, catalog_.wavelengths);
    for (const LinkId link : network_.links.ids()) {
      needed_.push_back(
          {"amplifier_per_km", network_.links[link].name, fibers.on_link[link],
           saturating::scaled(catalog_.amplifier_per_km, network_.links[link].length->value())});
      check_fibers(network_.links[link], {fibers.on_link[link]}, needed_, violations_);
    }
    for (const NodeId node : network_.nodes.ids())
      is_opaque_ ? equip_electrical(node, fibers.at_node[node])
                 : equip_optical(node, fibers.at_node[node]);
    return std::move(needed_);
  }

 private:
  /// The lightpaths that circuits of one rate share: those between two nodes and, if the network is
  /// opaque, on one link.
  using Trunk = std::tuple<lightpath::NodePair, std::optional<LinkId>, double>;
  struct Usage {
    Amount circuits = 0;
    Amount room = 0;
  };

  [[nodiscard]] const Rate* prices_of(double gbps) const {
    const auto rate = std::ranges::find(catalog_.rates, gbps, &Rate::gbps);
    return rate == catalog_.rates.end() ? nullptr : &*rate;
  }

  void need(const char* item, NodeId node, std::int64_t quantity, Money price) {
    needed_.push_back({item, network_.nodes[node].name, quantity, price});
  }

  void count(const Lightpath& lightpath) {
    const lightpath::NodePair pair = lightpath::pair_of(lightpath.from, lightpath.to);
    const auto report = [&](Rule rule, std::string_view detail) {
      violations_.push_back(
          {rule, fmt::format("a lightpath {} {}", lightpath::describe(network_, pair), detail)});
    };
    const Rate* rate = prices_of(lightpath.gbps);
    if (rate == nullptr || (lightpath.has_muxponders && !rate->muxponder))
      return report(
          Rule::equipment,
          fmt::format("has a device for {:g} Gbit/s that the catalog lacks", lightpath.gbps));
    if (is_opaque_ && lightpath.path.size() != 1)
      return report(Rule::architecture, "is not one link long, but the network is opaque");

    const Trunk trunk{pair, is_opaque_ ? std::optional(lightpath.path[0]) : std::nullopt,
                      lightpath.gbps};
    saturating::add(
        trunks_[trunk].room,
        times(lightpath.count,
              lightpath.has_muxponders ? rate->mux_ratio.value_or(catalog_.mux_ratio) : 1));
    for (const NodeId end : {lightpath.from, lightpath.to}) {
      need(lightpath.has_muxponders ? "muxponder" : "transponder", end,
           times(lightpath.count, lightpath.backup.empty() ? 1 : 2),
           lightpath.has_muxponders ? *rate->muxponder : rate->transponder);
    }
  }

  void count(const Route& route) {
    const Demand& demand = instance_.demands[route.demand];
    const Amount circuits = std::max<Amount>(route.amount, 0);
    const double gbps = static_cast<double>(circuits) * *demand.rate;
    const auto rate = prices_of(*demand.rate) - catalog_.rates.data();
    add_ports({demand.from, demand.to}, *demand.rate, circuits);
    for (const Path* path : {&route.path, &route.backup}) {
      NodeId node = demand.from;
      if (!path->empty()) traffic_[node] += gbps;
      for (const LinkId id : *path) {
        saturating::add(on_links_[id][rate], circuits);
        node = network_.links[id].opposite(node);
        traffic_[node] += gbps;
      }
    }
  }

  void count_circuits_on(LinkId link) {
    const lightpath::NodePair ends =
        lightpath::pair_of(network_.links[link].from, network_.links[link].to);
    for (std::size_t rate = 0; rate < catalog_.rates.size(); ++rate) {
      const Amount circuits = on_links_[link][rate];
      if (circuits == 0) continue;
      add_ports(ends, catalog_.rates[rate].gbps, circuits);
      trunks_[{ends, link, catalog_.rates[rate].gbps}].circuits = circuits;
    }
  }

  void add_ports(lightpath::NodePair ends, double gbps, Amount circuits) {
    for (const NodeId end : {ends.first, ends.second})
      saturating::add(ports_[{end, gbps}], circuits);
  }

  void count(const lightpath::VirtualRoute& virtual_route) {
    for (std::size_t i = 1; i < virtual_route.via.size(); ++i) {
      const Trunk trunk{lightpath::pair_of(virtual_route.via[i - 1], virtual_route.via[i]),
                        std::nullopt, *instance_.demands[virtual_route.demand].rate};
      saturating::add(trunks_[trunk].circuits,
                      std::max<Amount>(std::llround(virtual_route.amount), 0));
    }
  }

  void check_room() {
    for (const auto& [trunk, usage] : trunks_) {
      if (usage.circuits <= usage.room) continue;
      const auto& [pair, link, gbps] = trunk;
      violations_.push_back(
          {Rule::overfull_lightpaths,
           fmt::format("{} of {:g} Gbit/s run {}, but the lightpaths there hold {}",
                       counted(usage.circuits, "circuit"), gbps,
                       link ? "on link " + in_quotes(network_.links[*link].name)
                            : lightpath::describe(network_, pair),
                       usage.room)});
    }
    for (const auto& [place, count] : ports_)
      need("port", place.first, count, prices_of(place.second)->port);
  }

  void equip_electrical(NodeId node, std::int64_t fibers) {
    std::optional<std::int64_t> fewest;
    for (const std::int64_t units : catalog_.exc.upgrades) {
      const double capacity = static_cast<double>(1 + units) * catalog_.exc.gbps;
      if (traffic_[node] <= capacity * (1 + 1e-12) + 2.5e-7)
        fewest = std::min(units, fewest.value_or(units));
    }
    if (!fewest) {
      violations_.push_back(
          {Rule::node_size, fmt::format("no EXC switches the {:g} Gbit/s at {}", traffic_[node],
                                        in_quotes(network_.nodes[node].name))});
    }
    need("terminal", node, fibers, catalog_.terminal);
    need("exc_base", node, 1, catalog_.exc.base);
    need("exc_upgrade", node, fewest.value_or(0), catalog_.exc.upgrade);
  }

  void equip_optical(NodeId node, std::int64_t fibers) {
    if (fibers > catalog_.oxc.max_fibers) {
      violations_.push_back({Rule::node_size, fmt::format("{} has {} fibers, and an OXC at most {}",
                                                          in_quotes(network_.nodes[node].name),
                                                          fibers, catalog_.oxc.max_fibers)});
    }
    if (fibers == 2) need("oadm", node, 1, catalog_.oadm);
    if (fibers <= 2) return;
    need("oxc_base", node, 1, catalog_.oxc.base);
    need("oxc_per_fiber", node, fibers, catalog_.oxc.per_fiber);
  }

  const Instance& instance_;
  const Network& network_;
  const Catalog& catalog_;
  const lightpath::LightpathSolution& solution_;
  bool is_opaque_;
  Violations& violations_;
  std::map<Trunk, Usage> trunks_;
  std::map<std::pair<NodeId, double>, Amount> ports_;
  PerLink<Circuits> on_links_;  ///< Of an opaque network.
  PerNode<double> traffic_;
  Bill needed_;
};

}  // namespace

void check_plan(const Plan& plan, const ModelConfig& config, Violations& violations,
                Diagnostics& diagnostics) {
  const auto& solution = plan.design.details_as<lightpath::LightpathSolution>();
  const bool is_opaque = config.architecture == Architecture::opaque;
  const bool are_paths_sound = !is_opaque || check_routes(plan, violations);
  check_virtual_routes(plan.instance, solution, config.architecture == Architecture::transparent,
                       violations);
  check_amounts(plan, violations);
  const auto reach_of = [&](const Lightpath& lightpath) {
    if (is_opaque) return HUGE_VAL;
    const Catalog& catalog = config.catalog;
    const auto rate = std::ranges::find(catalog.rates, lightpath.gbps, &Rate::gbps);
    return rate == catalog.rates.end() ? catalog.reach_km
                                       : rate->reach_km.value_or(catalog.reach_km);
  };
  if (!check_lightpaths(plan.instance.network, solution,
                        is_opaque ? Protection::none : plan.instance.protection, reach_of,
                        violations) ||
      !are_paths_sound)
    return;
  check_price(plan, GroomingChecker(plan, config, violations).needed_equipment(), kItems,
              violations, diagnostics);
}

}  // namespace wdmplan::grooming
