#include "cost/models/line/bill.hpp"

#include <fmt/core.h>

namespace wdmplan::line {
namespace {

/// The wavelengths on each link, and those that are terminated or regenerated at each site.
struct Usage {
  Usage(const Problem& problem, std::span<const Route> routes)
      : load(problem.graph().link_count()),
        terminals(problem.graph().node_count()),
        regenerated(problem.sites().size()) {
    const auto terminate = [this](NodeId from, NodeId to, Amount amount) {
      terminals[from] += amount;
      terminals[to] += amount;
    };
    for (const Route& route : routes) {
      const Demand& demand = problem.demands()[route.demand];
      const bool is_opaque = problem.is_opaque(route.demand);
      for_each_link(route, [&](LinkId link) {
        load[link] += route.amount;
        if (is_opaque)
          terminate(problem.graph().from(link), problem.graph().to(link), route.amount);
      });
      if (!is_opaque)
        terminate(demand.from, demand.to, (route.backup.empty() ? 1 : 2) * route.amount);
      for (const SiteId site : route.regenerators) regenerated[site] += route.amount;
      for (const SiteId site : route.backup_regenerators) regenerated[site] += route.amount;
    }
  }

  PerLink<Amount> load;
  PerNode<Amount> terminals;
  PerSite<Amount> regenerated;
};

/// The new amplifiers and muxes of each size at one site.
struct SiteEquipment {
  std::vector<std::int64_t> amplifiers;
  std::vector<std::int64_t> muxes;

  void add(const std::vector<std::int64_t>& counts, std::int64_t muxes_each) {
    amplifiers.resize(counts.size());
    muxes.resize(counts.size());
    for (std::size_t i = 0; i < counts.size(); ++i) {
      amplifiers[i] += counts[i];
      muxes[i] += muxes_each * counts[i];
    }
  }
};

/// Counts the amplifiers and muxes to buy at each site, for links and for regeneration at huts.
PerSite<SiteEquipment> count_equipment(const Problem& problem, const LineSolution& solution,
                                       const Usage& usage) {
  const Sites& sites = problem.sites();
  const ExistingEquipment& existing = problem.existing();
  PerSite<SiteEquipment> equipment(sites.size());
  for (const LinkId link : problem.graph().links()) {
    if (usage.load[link] == 0) continue;
    const Huts& huts = *solution.huts[link];
    const auto counts = problem.link_cover(link, huts.size())
                            .counts(usage.load[link] - problem.free_capacity(link));
    equipment[Sites::of(problem.graph().from(link))].add(counts, 1);
    equipment[Sites::of(problem.graph().to(link))].add(counts, 1);
    for (const Stop hut : huts) {
      const SiteId site = sites.of(link, hut);
      equipment[site].add(counts, 0);
      equipment[site].add(
          problem.hut_cover().counts(usage.regenerated[site] - existing.hut_capacity[site]), 2);
    }
  }
  return equipment;
}

}  // namespace

LineSolution make_solution(std::vector<Route> routes, const AmplifierPlacements& placements) {
  LineSolution solution{std::move(routes), PerLink<std::optional<Huts>>(placements.size())};
  for (const Route& route : solution.routes) {
    for_each_link(route, [&](LinkId link) {
      if (!solution.huts[link]) solution.huts[link] = placements[link]->huts;
    });
  }
  return solution;
}

AmplifierPlacements placements_of(const Problem& problem, const LineSolution& solution) {
  AmplifierPlacements placements(solution.huts.size());
  for (const LinkId link : placements.ids()) {
    if (!solution.huts[link] || !problem.is_usable(link)) continue;
    if (auto placement = problem.optics().light(link, *solution.huts[link]))
      placements[link] = std::make_shared<AmplifierPlacement>(std::move(*placement));
  }
  return placements;
}

Cover::Fit new_fibers(const Problem& problem, LinkId link, const Huts& huts, Amount load) {
  return problem.link_cover(link, huts.size())(load - problem.free_capacity(link));
}

Bill make_bill(const Problem& problem, const LineSolution& solution) {
  const Usage usage(problem, solution.routes);
  const Catalog& catalog = problem.catalog();
  const PerSite<SiteEquipment> equipment = count_equipment(problem, solution, usage);

  std::vector<std::string> types;
  types.reserve(catalog.sizes.size());
  for (const Size& size : catalog.sizes)
    types.push_back(fmt::format("{} wavelengths", size.wavelengths));

  Bill bill;
  for (const SiteId site : equipment.ids()) {
    std::string name;  // Most huts buy nothing, and a hut's name takes time to format.
    const auto buy = [&](const char* item, Amount quantity, Money price,
                         const std::string& type = {}) {
      if (quantity <= 0) return;
      if (name.empty()) name = problem.sites().name(site);
      bill.push_back({item, name, quantity, price, type});
    };
    if (!problem.sites().is_hut(site)) {
      const NodeId node = Sites::node(site);
      buy("terminal", usage.terminals[node] - problem.existing().terminals[node], catalog.terminal);
    }
    buy("regenerator", usage.regenerated[site] - problem.existing().regenerators[site],
        catalog.regenerator);
    for (std::size_t i = 0; i < equipment[site].amplifiers.size(); ++i) {
      const Size& size = catalog.sizes[i];
      buy("amplifier", equipment[site].amplifiers[i], size.amplifier, types[i]);
      buy("mux", equipment[site].muxes[i], size.mux, types[i]);
    }
  }
  for (const LinkId link : usage.load.ids()) {
    if (usage.load[link] == 0) continue;
    problem.new_fiber_terms(link).bill(
        bill, problem.network().links[link],
        new_fibers(problem, link, *solution.huts[link], usage.load[link]).boxes);
  }
  return bill;
}

ExistingEquipment existing_after(const Problem& problem, const LineSolution& solution) {
  const Usage usage(problem, solution.routes);
  ExistingEquipment after = problem.existing();
  for (const NodeId node : after.terminals.ids())
    after.terminals[node] = std::max(after.terminals[node], usage.terminals[node]);
  for (const SiteId site : after.regenerators.ids()) {
    const Amount regenerated = usage.regenerated[site];
    after.regenerators[site] = std::max(after.regenerators[site], regenerated);
    if (problem.sites().is_hut(site))
      after.hut_capacity[site] +=
          problem.hut_cover()(regenerated - after.hut_capacity[site]).capacity;
  }
  for (const LinkId link : after.huts.ids()) {
    if (usage.load[link] == 0) continue;
    after.huts[link] = solution.huts[link];
    const Cover::Fit fit = new_fibers(problem, link, *solution.huts[link], usage.load[link]);
    after.link_capacity[link] += fit.capacity;
    after.fibers[link] += fit.boxes;
  }
  return after;
}

}  // namespace wdmplan::line
