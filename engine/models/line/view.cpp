#include "engine/models/line/view.hpp"

#include <fmt/core.h>

#include <utility>

#include "cost/models/line/bill.hpp"
#include "engine/models/line/model.hpp"
#include "engine/models/line/route_blocks.hpp"
#include "engine/models/line/segments.hpp"

namespace wdmplan::line {
namespace {

/// The longest segment, and the one with the most PMD. Of equals, the first counts.
struct Extremes {
  std::optional<Segment> longest;
  std::optional<Segment> tightest;

  void note(const Segment& segment) {
    if (!longest || segment.km > longest->km) longest = segment;
    if (!tightest || segment.pmd > tightest->pmd) tightest = segment;
  }
};

/// There must be at least one route.
Extremes find_extremes(const SegmentTracer& tracer, std::span<const Route> routes) {
  const auto survey = [&](Extremes& found, std::size_t i) {
    const auto note = [&](const Path& path, const Regenerators& regenerators) {
      for (const Segment& one : tracer.trace(routes[i].demand, path, regenerators).segments)
        found.note(one);
    };
    note(routes[i].path, routes[i].regenerators);
    note(routes[i].backup, routes[i].backup_regenerators);
  };
  Extremes all;
  for (const Extremes& block : survey_in_blocks(routes.size(), Extremes(), survey)) {
    all.note(*block.longest);
    all.note(*block.tightest);
  }
  return all;
}

}  // namespace

std::vector<SummaryRow> line_summary(const Plan& plan, const ModelConfig& config) {
  const LineSolution& solution = solution_of(plan.design);
  if (solution.routes.empty()) return {};
  const SegmentTracer tracer(plan.instance, config, solution);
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

  PerSite<char> regenerates(sites.size());
  std::int64_t at_nodes = 0;
  std::int64_t at_huts = 0;
  for (const Route& route : solution.routes) {
    for (const Regenerators* list : {&route.regenerators, &route.backup_regenerators}) {
      for (const SiteId site : *list) {
        if (std::exchange(regenerates[site], 1) == 0) ++(sites.is_hut(site) ? at_huts : at_nodes);
      }
    }
  }

  const auto [longest, tightest] = find_extremes(tracer, solution.routes);
  const auto ends = [&](const Segment& segment) {
    return fmt::format("from {} to {}", sites.name(segment.from), sites.name(segment.to));
  };

  return {
      {"Links lit",
       fmt::format("{} of {}, with amplifiers in {} of their {}", grouped(lit),
                   grouped(std::ssize(solution.huts)), grouped(amplified), counted(huts, "hut"))},
      {"Segments",
       fmt::format("regenerated at {} and {}", counted(at_nodes, "node"), counted(at_huts, "hut"))},
      {"", fmt::format("longest {:.0f} km in {}, {}", longest->km, counted(longest->spans, "span"),
                       ends(*longest))},
      {"", fmt::format("most PMD {:.0f} of {:g}, {}", tightest->pmd, config.catalog.pmd_limit,
                       ends(*tightest))},
  };
}

void trace_segments(const Plan& plan, const ModelConfig& config, const SegmentVisitor& visit) {
  const LineSolution& solution = solution_of(plan.design);
  const SegmentTracer tracer(plan.instance, config, solution);
  const auto end_at = [&sites = tracer.sites()](SiteId site) -> SegmentEnd {
    if (!sites.is_hut(site)) return Sites::node(site);
    return HutSite{sites.link(site), Km(sites.km(sites.link(site), sites.stop(site)))};
  };
  for (std::size_t i = 0; i < solution.routes.size(); ++i) {
    const Route& route = solution.routes[i];
    const auto trace = [&](const Path& path, const Regenerators& regenerators, bool is_backup) {
      for (const Segment& one : tracer.trace(route.demand, path, regenerators).segments)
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
    capacity = problem.free_capacity(link) + new_fibers(problem, link, huts, load).capacity;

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
