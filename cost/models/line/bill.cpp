#include "cost/models/line/bill.hpp"

#include <fmt/core.h>

namespace wdmplan::line {
namespace {

Evaluator evaluate(const Problem& problem, const AmplifierPlacements& placements,
                   const LineSolution& solution) {
  Evaluator evaluator(problem, placements, RegeneratorRule::latest);
  for (const Route& route : solution.routes) evaluator.add(route);
  return evaluator;
}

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
PerSite<SiteEquipment> count_equipment(const Problem& problem, const Evaluator& evaluator) {
  const Sites& sites = problem.sites();
  const ExistingEquipment& existing = problem.existing();
  PerSite<SiteEquipment> equipment(sites.size());
  for (const LinkId link : problem.graph().links()) {
    if (evaluator.load(link) == 0) continue;
    const Huts& huts = evaluator.placements()[link]->huts;
    const auto counts =
        problem.link_cover(huts.size()).counts(evaluator.load(link) - existing.link_capacity[link]);
    equipment[Sites::of(problem.graph().from(link))].add(counts, 1);
    equipment[Sites::of(problem.graph().to(link))].add(counts, 1);
    for (const Stop hut : huts) {
      const SiteId site = sites.of(link, hut);
      equipment[site].add(counts, 0);
      equipment[site].add(
          problem.hut_cover().counts(evaluator.regenerated(site) - existing.hut_capacity[site]), 2);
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

Bill make_bill(const Problem& problem, const LineSolution& solution) {
  const AmplifierPlacements placements = placements_of(problem, solution);
  const Evaluator evaluator = evaluate(problem, placements, solution);
  const Catalog& catalog = problem.catalog();
  const PerSite<SiteEquipment> equipment = count_equipment(problem, evaluator);

  Bill bill;
  for (const SiteId site : equipment.ids()) {
    const auto buy = [&](const char* item, Amount quantity, Money price, std::string type = {}) {
      if (quantity > 0)
        bill.push_back({item, problem.sites().name(site), quantity, price, std::move(type)});
    };
    if (!problem.sites().is_hut(site)) {
      const NodeId node = Sites::node(site);
      buy("terminal", evaluator.terminals(node) - problem.existing().terminals[node],
          catalog.terminal);
    }
    buy("regenerator", evaluator.regenerated(site) - problem.existing().regenerators[site],
        catalog.regenerator);
    for (std::size_t i = 0; i < equipment[site].amplifiers.size(); ++i) {
      const Size& size = catalog.sizes[i];
      const std::string type = fmt::format("{} wavelengths", size.wavelengths);
      buy("amplifier", equipment[site].amplifiers[i], size.amplifier, type);
      buy("mux", equipment[site].muxes[i], size.mux, type);
    }
  }
  return bill;
}

ExistingEquipment existing_after(const Problem& problem, const LineSolution& solution) {
  const AmplifierPlacements placements = placements_of(problem, solution);
  const Evaluator evaluator = evaluate(problem, placements, solution);
  ExistingEquipment after = problem.existing();
  for (const NodeId node : after.terminals.ids())
    after.terminals[node] = std::max(after.terminals[node], evaluator.terminals(node));
  for (const SiteId site : after.regenerators.ids()) {
    const Amount regenerated = evaluator.regenerated(site);
    after.regenerators[site] = std::max(after.regenerators[site], regenerated);
    if (problem.sites().is_hut(site))
      after.hut_capacity[site] +=
          problem.hut_cover()(regenerated - after.hut_capacity[site]).capacity;
  }
  for (const LinkId link : after.huts.ids()) {
    if (evaluator.load(link) == 0) continue;
    after.huts[link] = solution.huts[link];
    const Cover& cover = problem.link_cover(after.huts[link]->size());
    after.link_capacity[link] += cover(evaluator.load(link) - after.link_capacity[link]).capacity;
  }
  return after;
}

}  // namespace wdmplan::line
