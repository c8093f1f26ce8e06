#include "cost/models/line/bill.hpp"

#include <fmt/core.h>

namespace wdmplan::line {
namespace {

Ledger book(const Problem& problem, const Lines& lines, const Blueprint& blueprint) {
  Ledger ledger(problem, lines, Placement::latest);
  for (const Route& route : blueprint.routes) ledger.add(route);
  return ledger;
}

/// The new amplifiers and muxes of each size at one site.
struct Shelf {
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

PerSite<Shelf> fill_shelves(const Problem& problem, const Ledger& ledger) {
  const Sites& sites = problem.sites();
  const Standing& standing = problem.standing();
  PerSite<Shelf> shelves(sites.size());
  for (const LinkId link : problem.graph().links()) {
    if (ledger.load(link) == 0) continue;
    const Huts& huts = ledger.lines()[link]->huts;
    const auto counts =
        problem.link_cover(huts.size()).counts(ledger.load(link) - standing.link_capacity[link]);
    shelves[Sites::of(problem.graph().from(link))].add(counts, 1);
    shelves[Sites::of(problem.graph().to(link))].add(counts, 1);
    for (const Stop hut : huts) {
      const SiteId site = sites.of(link, hut);
      shelves[site].add(counts, 0);
      shelves[site].add(
          problem.hut_cover().counts(ledger.regenerated(site) - standing.hut_capacity[site]), 2);
    }
  }
  return shelves;
}

}  // namespace

Blueprint make_blueprint(std::vector<Route> routes, const Lines& lines) {
  Blueprint blueprint{std::move(routes), PerLink<std::optional<Huts>>(lines.size())};
  for (const Route& route : blueprint.routes) {
    for_each_link(route, [&](LinkId link) {
      if (!blueprint.huts[link]) blueprint.huts[link] = lines[link]->huts;
    });
  }
  return blueprint;
}

Lines lines_of(const Problem& problem, const Blueprint& blueprint) {
  Lines lines(blueprint.huts.size());
  for (const LinkId link : lines.ids()) {
    if (!blueprint.huts[link] || !problem.is_usable(link)) continue;
    if (auto line = problem.optics().light(link, *blueprint.huts[link]))
      lines[link] = std::make_shared<Line>(std::move(*line));
  }
  return lines;
}

Bill make_bill(const Problem& problem, const Blueprint& blueprint) {
  const Lines lines = lines_of(problem, blueprint);
  const Ledger ledger = book(problem, lines, blueprint);
  const Catalog& catalog = problem.catalog();
  const PerSite<Shelf> shelves = fill_shelves(problem, ledger);

  Bill bill;
  for (const SiteId site : shelves.ids()) {
    const auto buy = [&](const char* item, Amount quantity, Money price, std::string type = {}) {
      if (quantity > 0)
        bill.push_back({item, problem.sites().name(site), quantity, price, std::move(type)});
    };
    if (!problem.sites().is_hut(site)) {
      const NodeId node = Sites::node(site);
      buy("terminal", ledger.terminals(node) - problem.standing().terminals[node],
          catalog.terminal);
    }
    buy("regenerator", ledger.regenerated(site) - problem.standing().regenerators[site],
        catalog.regenerator);
    for (std::size_t i = 0; i < shelves[site].amplifiers.size(); ++i) {
      const Size& size = catalog.sizes[i];
      const std::string type = fmt::format("{} wavelengths", size.wavelengths);
      buy("amplifier", shelves[site].amplifiers[i], size.amplifier, type);
      buy("mux", shelves[site].muxes[i], size.mux, type);
    }
  }
  return bill;
}

Standing standing_after(const Problem& problem, const Blueprint& blueprint) {
  const Lines lines = lines_of(problem, blueprint);
  const Ledger ledger = book(problem, lines, blueprint);
  Standing after = problem.standing();
  for (const NodeId node : after.terminals.ids())
    after.terminals[node] = std::max(after.terminals[node], ledger.terminals(node));
  for (const SiteId site : after.regenerators.ids()) {
    const Amount regenerated = ledger.regenerated(site);
    after.regenerators[site] = std::max(after.regenerators[site], regenerated);
    if (problem.sites().is_hut(site))
      after.hut_capacity[site] +=
          problem.hut_cover()(regenerated - after.hut_capacity[site]).capacity;
  }
  for (const LinkId link : after.huts.ids()) {
    if (ledger.load(link) == 0) continue;
    after.huts[link] = blueprint.huts[link];
    const Cover& cover = problem.link_cover(after.huts[link]->size());
    after.link_capacity[link] += cover(ledger.load(link) - after.link_capacity[link]).capacity;
  }
  return after;
}

}  // namespace wdmplan::line
