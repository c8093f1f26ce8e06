#include "engine/models/waveband/check.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "cost/models/waveband/problem.hpp"
#include "engine/verify/fibers.hpp"
#include "engine/verify/pricing.hpp"
#include "engine/verify/routing.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan::waveband {
namespace {

using saturating::times;
using ByClass = std::array<Amount, 3>;

constexpr auto kItems = std::to_array<std::string_view>({"fiber", "port", "delay", "backup_delay"});

/// Returns the wavelengths in a lightpath of each class: one, a band, and a whole fiber.
ByClass widths_of(const Catalog& catalog) {
  return {1, catalog.band_size, catalog.band_size * catalog.band_size};
}

/// Splits traffic into lightpaths, the widest class first.
ByClass lightpaths_for(Amount gbps, const Catalog& catalog) {
  const long double channels = gbps / static_cast<long double>(catalog.channel_gbps);
  auto left = static_cast<Amount>(std::ceil(channels - channels * 1e-14L));
  ByClass counts{};
  for (std::size_t i = counts.size(); i-- > 0;) {
    counts[i] = left / widths_of(catalog)[i];
    left %= widths_of(catalog)[i];
  }
  return counts;
}

/// Checks that each demand has exactly the lightpaths that its amount needs. Returns false if not,
/// as the counts could then be too large to price.
bool check_lightpaths(const Plan& plan, const Catalog& catalog, Violations& violations) {
  const Instance& instance = plan.instance;
  const std::size_t before = violations.size();
  PerDemand<ByClass> held(instance.demands.size(), ByClass{});
  PerDemand<Amount> left_out(instance.demands.size());
  for (const BandRoute& route : plan.design.details_as<WavebandSolution>().routes) {
    if (route.amount >= 0) {
      saturating::add(held[route.demand][route.size_class - 1], route.amount);
    } else {
      violations.push_back(
          {Rule::amount, describe(instance, route.demand) + " has a route with a negative count"});
    }
  }
  for (const Unrouted& rest : plan.design.unrouted)
    saturating::add(left_out[rest.demand], std::max<Amount>(rest.amount, 0));
  for (const DemandId id : held.ids()) {
    const Amount gbps = instance.demands[id].amount - left_out[id];
    const ByClass asked = lightpaths_for(std::max<Amount>(gbps, 0), catalog);
    if (gbps >= 0 && held[id] == asked) continue;
    const bool lacks = !std::ranges::equal(held[id], asked, std::greater_equal());
    violations.push_back({lacks ? Rule::missing_demand : Rule::over_served_demand,
                          fmt::format("{} needs {}, {} and {} lightpaths of class 1, 2 and 3 for "
                                      "{} Gbit/s, but its routes hold {}, {} and {}",
                                      describe(instance, id), asked[0], asked[1], asked[2], gbps,
                                      held[id][0], held[id][1], held[id][2])});
  }
  return violations.size() == before;
}

struct Usage {
  PerLink<Amount> paths;
  PerLink<Amount> working;  ///< In wavelengths, as is the next.
  PerLink<Amount> backup;
  /// The paths on each turn: a node, and two links that a path joins there.
  std::map<std::tuple<NodeId, LinkId, LinkId>, ByClass> turns;
};

Usage count_usage(const Plan& plan, const Catalog& catalog) {
  const Network& network = plan.instance.network;
  const PerLink<Amount> none(network.links.size());
  Usage usage{none, none, none};
  for (const BandRoute& route : plan.design.details_as<WavebandSolution>().routes) {
    const auto count = [&](const Path& path, PerLink<Amount>& wavelengths) {
      NodeId node = plan.instance.demands[route.demand].from;
      for (std::size_t i = 0; i < path.size(); node = network.links[path[i++]].opposite(node)) {
        saturating::add(usage.paths[path[i]], route.amount);
        saturating::add(wavelengths[path[i]],
                        times(route.amount, widths_of(catalog)[route.size_class - 1]));
        if (i == 0) continue;
        const auto [one, other] = std::minmax(path[i - 1], path[i]);
        saturating::add(usage.turns[{node, one, other}][route.size_class - 1], route.amount);
      }
    };
    count(route.path, usage.working);
    count(route.backup, usage.backup);
  }
  return usage;
}

}  // namespace

void check_plan(const Plan& plan, const Catalog& catalog, Architecture architecture,
                Violations& violations, Diagnostics& diagnostics) {
  const bool are_paths_sound = check_routes(plan, violations);
  if (!check_lightpaths(plan, catalog, violations) || !are_paths_sound) return;
  const Network& network = plan.instance.network;
  const Usage usage = count_usage(plan, catalog);
  const Amount fiber_size = widths_of(catalog)[2];

  // Everything counts once for each direction.
  Bill needed;
  PerNode<std::int64_t> ports(network.nodes.size());
  for (const LinkId id : network.links.ids()) {
    const Link& link = network.links[id];
    const double km = link.length->value();
    Amount load = usage.working[id];
    saturating::add(load, usage.backup[id]);
    const std::int64_t fibers = saturating::boxes_for(load, fiber_size);
    check_fibers(link, {fibers}, needed, violations);
    needed.push_back({"fiber", link.name, times(2, fibers),
                      saturating::scaled(catalog.fiber_per_km_wavelength,
                                         static_cast<double>(fiber_size) * km)});
    needed.push_back({"delay", link.name, times(2, usage.working[id]),
                      saturating::scaled(catalog.delay, catalog.channel_gbps * km)});
    needed.push_back({"backup_delay", link.name, times(2, usage.backup[id]),
                      saturating::scaled(catalog.delay,
                                         catalog.channel_gbps * km * catalog.backup_delay_factor)});
    for (const NodeId end : {link.from, link.to})
      saturating::add(ports[end],
                      times(2, architecture == Architecture::oxc ? times(fibers, fiber_size)
                                                                 : usage.paths[id]));
  }
  for (const auto& [turn, paths] : usage.turns) {
    if (architecture != Architecture::subpath && architecture != Architecture::heterogeneous) break;
    const Amount bands = paths[0] / catalog.band_size;
    const Amount fibers =
        (paths[1] + (architecture == Architecture::heterogeneous ? bands : 0)) / catalog.band_size;
    ports[std::get<NodeId>(turn)] -= times(2 * catalog.saved_ports(), bands + fibers);
  }

  double all_ports = 0;
  for (const NodeId node : ports.ids()) {
    needed.push_back({"port", network.nodes[node].name, ports[node], catalog.port});
    all_ports += static_cast<double>(ports[node]);
  }
  if (const auto claim = plan.design.details_as<WavebandSolution>().ports;
      claim && static_cast<double>(*claim) != all_ports)
    violations.push_back(
        {Rule::bill, fmt::format("`ports` is {}, but the routes need {:.0f}", *claim, all_ports)});
  check_price(plan, needed, kItems, violations, diagnostics);
}

}  // namespace wdmplan::waveband
