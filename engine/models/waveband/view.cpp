#include "engine/models/waveband/view.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/support/wording.hpp"

namespace wdmplan::waveband {
namespace {

/// Returns the number of wavelengths in each of the route's lightpaths.
Amount width_of(const BandRoute& route, const Catalog& catalog) {
  Amount width = 1;
  for (int i = 1; i < route.size_class; ++i) width *= catalog.band_size;
  return width;
}

}  // namespace

void for_each_band_path(const Plan& plan, const Catalog& catalog, const SegmentVisitor& visit) {
  const std::vector<BandRoute>& routes = plan.design.details_as<WavebandSolution>().routes;
  for (std::size_t i = 0; i < routes.size(); ++i) {
    const BandRoute& route = routes[i];
    const Demand& demand = plan.instance.demands[route.demand];
    const Amount width = width_of(route, catalog);
    visit({route.path, demand.from, demand.to, route.amount, width, {.index = i}});
    if (!route.backup.empty())
      visit({route.backup,
             demand.from,
             demand.to,
             route.amount,
             width,
             {.index = i, .is_backup = true}});
  }
}

void add_bands(const Plan& plan, const Catalog& catalog, const Equipment& equipment,
               PlanView& view) {
  PerDemand<double> left;
  for (const Demand& demand : plan.instance.demands)
    left.push_back(static_cast<double>(demand.amount));
  for (const BandRoute& route : plan.design.details_as<WavebandSolution>().routes) {
    const auto wavelengths = static_cast<double>(route.amount * width_of(route, catalog));
    const double gbps = std::min(left[route.demand], wavelengths * catalog.channel_gbps);
    left[route.demand] -= gbps;
    view.add_route(route, gbps);
  }
  view.light_fibers(catalog.band_size * catalog.band_size);
  for (const Equipment::Site& site : equipment.sites) view.ports.push_back(site.ports);
}

std::vector<SummaryRow> port_summary(const Network& network, const Equipment& equipment) {
  Bands groups;
  for (const Equipment::Site& site : equipment.sites) {
    for (const Equipment::Groups& turn : site.groups)
      groups = {groups.small + turn.count.small, groups.large + turn.count.large};
  }
  const auto busiest = std::ranges::max_element(equipment.sites, {}, &Equipment::Site::ports);
  return {{"Ports", fmt::format("{}; the most are at {}: {}", grouped(equipment.ports),
                                network.nodes[NodeId(busiest - equipment.sites.begin())].name,
                                grouped(busiest->ports))},
          {"Groups", fmt::format("{} and {} each way", counted(groups.small, "waveband"),
                                 counted(groups.large, "multiwaveband"))}};
}

}  // namespace wdmplan::waveband
