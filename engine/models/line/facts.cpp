#include "engine/models/line/facts.hpp"

#include <fmt/core.h>

#include <set>

#include "engine/models/line/model.hpp"
#include "engine/models/line/segments.hpp"

namespace wdmplan::line {

std::vector<Fact> line_facts(const Plan& plan, const Keys& keys) {
  const Blueprint& blueprint = blueprint_of(plan.design);
  if (blueprint.routes.empty()) return {};
  SegmentTracer tracer(plan.instance, keys, blueprint);
  const Sites& sites = tracer.sites();

  std::int64_t lit = 0;
  std::int64_t huts = 0;
  std::int64_t amplified = 0;
  for (const LinkId link : blueprint.huts.ids()) {
    if (!blueprint.huts[link]) continue;
    ++lit;
    huts += sites.last_stop(link) - 1;
    amplified += std::ssize(*blueprint.huts[link]);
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
  for (const Route& route : blueprint.routes) {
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
                   grouped(std::ssize(blueprint.huts)), grouped(amplified), counted(huts, "hut"))},
      {"Segments",
       fmt::format("regenerated at {} and {}", counted(std::ssize(regenerating) - at_huts, "node"),
                   counted(at_huts, "hut"))},
      {"", fmt::format("longest {:.0f} km in {}, {}", longest->km, counted(longest->spans, "span"),
                       ends(*longest))},
      {"", fmt::format("most PMD {:.0f} of {:g}, {}", tightest->pmd, keys.catalog.pmd_limit,
                       ends(*tightest))},
  };
}

}  // namespace wdmplan::line
