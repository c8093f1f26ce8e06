#include "engine/models/line/view.hpp"

#include <fmt/core.h>

#include <set>

#include "engine/models/line/model.hpp"
#include "engine/models/line/segments.hpp"

namespace wdmplan::line {

std::vector<SummaryRow> line_summary(const Plan& plan, const ModelConfig& config) {
  const LineSolution& solution = solution_of(plan.design);
  if (solution.routes.empty()) return {};
  SegmentTracer tracer(plan.instance, config, solution);
  const Sites& sites = tracer.sites();

  std::int64_t lit = 0;
  std::int64_t huts = 0;
  std::int64_t amplified = 0;
  for (const LinkId link : solution.huts.ids()) {
    if (!solution.huts[link]) continue;
    ++lit;
    huts += sites.last_stop(link) - 1;
    amplified += std::ssize(*solution.huts[link]);
  }

  std::set<SiteId> regenerating;
  std::optional<Segment> longest;
  std::optional<Segment> tightest;
  const auto survey = [&](DemandId demand, const Path& path, const Regenerators& regenerators) {
    regenerating.insert(regenerators.begin(), regenerators.end());
    for (const Segment& segment : tracer.trace(demand, path, regenerators)) {
      if (!longest || segment.km > longest->km) longest = segment;
      if (!tightest || segment.pmd > tightest->pmd) tightest = segment;
    }
  };
  for (const Route& route : solution.routes) {
    survey(route.demand, route.path, route.regenerators);
    survey(route.demand, route.backup, route.backup_regenerators);
  }
  const auto at_huts =
      std::ranges::count_if(regenerating, [&](SiteId s) { return sites.is_hut(s); });
  const auto ends = [&](const Segment& segment) {
    return fmt::format("from {} to {}", sites.name(segment.from), sites.name(segment.to));
  };

  return {
      {"Links lit",
       fmt::format("{} of {}, with amplifiers in {} of their {}", grouped(lit),
                   grouped(std::ssize(solution.huts)), grouped(amplified), counted(huts, "hut"))},
      {"Segments",
       fmt::format("regenerated at {} and {}", counted(std::ssize(regenerating) - at_huts, "node"),
                   counted(at_huts, "hut"))},
      {"", fmt::format("longest {:.0f} km in {}, {}", longest->km, counted(longest->spans, "span"),
                       ends(*longest))},
      {"", fmt::format("most PMD {:.0f} of {:g}, {}", tightest->pmd, config.catalog.pmd_limit,
                       ends(*tightest))},
  };
}

void trace_segments(const Plan& plan, const ModelConfig& config, const SegmentVisitor& visit) {
  const LineSolution& solution = solution_of(plan.design);
  SegmentTracer tracer(plan.instance, config, solution);
  const auto end_at = [&sites = tracer.sites()](SiteId site) -> SegmentEnd {
    if (!sites.is_hut(site)) return Sites::node(site);
    return HutSite{sites.link(site), Km(sites.km(sites.link(site), sites.stop(site)))};
  };
  for (std::size_t i = 0; i < solution.routes.size(); ++i) {
    const Route& route = solution.routes[i];
    const auto trace = [&](const Path& path, const Regenerators& regenerators, bool is_backup) {
      for (const Segment& one : tracer.trace(route.demand, path, regenerators))
        visit({one.links,
               end_at(one.from),
               end_at(one.to),
               route.amount,
               1,
               {.index = i, .is_backup = is_backup}});
    };
    trace(route.path, route.regenerators, false);
    trace(route.backup, route.backup_regenerators, true);
  }
}

void add_lines(const Plan& plan, const Problem& problem, PlanView& view) {
  const Network& network = plan.instance.network;
  const LineSolution& solution = solution_of(plan.design);
  const Sites& sites = problem.sites();
  view.add_routes(plan.design.routes);
  PerSite<Amount> regenerated(sites.size());
  for (const Route& route : solution.routes) {
    for (const Regenerators* list : {&route.regenerators, &route.backup_regenerators}) {
      for (const SiteId site : *list) regenerated[site] += route.amount;
    }
  }

  for (const LinkId link : network.links.ids()) {
    auto& [load, capacity] = view.usages[link];
    if (load == 0) continue;
    const Huts& huts = *solution.huts[link];
    const Amount existing = problem.existing().link_capacity[link];
    capacity = existing + problem.link_cover(huts.size())(load - existing).capacity;

    PlanView::LinkSites& link_sites = view.equipped_links.emplace_back(PlanView::LinkSites{link});
    const auto note = [&](SiteId site, Stop stop) {
      if (regenerated[site] > 0)
        link_sites.regenerators.emplace_back(sites.km(link, stop), regenerated[site]);
    };
    note(Sites::of(network.links[link].from), 0);
    for (const Stop hut : huts) {
      link_sites.amplifiers.push_back(sites.km(link, hut));
      note(sites.of(link, hut), hut);
    }
    note(Sites::of(network.links[link].to), sites.last_stop(link));
  }
}

}  // namespace wdmplan::line
