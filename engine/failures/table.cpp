#include "engine/failures/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/failures/analysis.hpp"
#include "engine/planner/summary.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::failures {
namespace {

using Lines = std::vector<std::string>;

constexpr std::int64_t kFailuresShown = 15;  // Of each kind, so that nodes do not hide the links.
constexpr std::size_t kDemandsShown = 10;
constexpr std::size_t kDemandsNamed = 3;

std::string traffic_text(Traffic traffic) {
  const bool is_whole = traffic.amount == std::floor(traffic.amount) && traffic.amount < 1e18;
  return (traffic.is_upper_bound ? "up to " : "") +
         (is_whole ? grouped(static_cast<std::int64_t>(traffic.amount))
                   : fmt::format("{}", traffic.amount));
}

/// Names the demands that lose the most, and counts the others.
std::string names_of_lost(const Instance& instance, Affected lost) {
  std::ranges::stable_sort(lost.demands, std::greater(),
                           [](const AffectedDemand& one) { return one.traffic.amount; });
  Lines names(std::min(lost.demands.size(), kDemandsNamed));
  for (std::size_t i = 0; i < names.size(); ++i) {
    const DemandId demand = lost.demands[i].demand;
    const std::string& id = instance.demands[demand].service->id;
    names[i] = id.empty() ? demand_label(instance, demand) : id;
  }
  const std::int64_t others = std::ssize(lost.demands) - std::ssize(names);
  return joined(names, ", ") + (others > 0 ? fmt::format(" and {} more", grouped(others)) : "");
}

std::string failures_heading(const Instance& instance, const std::vector<Failure>& failures) {
  const auto share_of = [&failures](Kind kind, std::string_view noun) {
    const auto losing = std::ranges::count_if(failures, [kind](const Failure& failure) {
      return failure.kind == kind && failure.lost.demands > 0;
    });
    return fmt::format("{} of {}", grouped(losing),
                       counted(std::ranges::count(failures, kind, &Failure::kind), noun));
  };
  return fmt::format("Failures that lose traffic: {}, {}, {}. Amounts are {}.",
                     share_of(Kind::link, "lit link"), share_of(Kind::node, "node"),
                     share_of(Kind::srlg, "risk group"), traffic_unit(instance));
}

void add_failures(const Instance& instance, const PlanView& view, Lines& lines) {
  Analysis analysis(instance, view);
  const std::vector<Failure> failures = analysis.ranked_failures();
  const bool has_lightpaths = !view.trunks.empty();
  std::vector<Lines> rows{{"rank", "kind", "id", "lost", "switched"}};
  if (has_lightpaths) rows[0].insert(rows[0].end(), {"lightpaths lost", "lightpaths switched"});
  Lines losers{"demands lost"};
  std::map<Kind, std::int64_t> seen;
  bool has_bounds = false;
  for (std::size_t i = 0; i < failures.size(); ++i) {
    const Failure& failure = failures[i];
    const Totals& lost = failure.lost;
    const Totals& switched = failure.switched;
    if (++seen[failure.kind] > kFailuresShown) continue;
    rows.push_back({std::to_string(i + 1), std::string(name_of(kKinds, failure.kind)),
                    std::string(failure.id), traffic_text(lost.traffic),
                    traffic_text(switched.traffic)});
    if (has_lightpaths) {
      rows.back().insert(rows.back().end(),
                         {grouped(lost.lightpaths), grouped(switched.lightpaths)});
    }
    losers.push_back(names_of_lost(instance, analysis.impact_of(failure).lost));
    has_bounds = has_bounds || lost.traffic.is_upper_bound || switched.traffic.is_upper_bound;
  }

  lines.insert(lines.end(), {failures_heading(instance, failures), ""});
  const Lines table = aligned(rows, 3);
  for (std::size_t i = 0; i < table.size(); ++i)
    lines.push_back(losers[i].empty() ? table[i] : fmt::format("{}  {}", table[i], losers[i]));
  if (const std::int64_t hidden = std::ssize(failures) + 1 - std::ssize(rows); hidden > 0) {
    lines.push_back(
        fmt::format("These are the worst {} of each kind; --json also lists the other {}.",
                    kFailuresShown, grouped(hidden)));
  }
  if (has_bounds) {
    lines.emplace_back(
        "\"up to\" is an upper bound: a plan does not say which of a node pair's lightpaths "
        "carries "
        "which demand.");
  }
}

Lines availability_row(const Instance& instance, DemandId id, const Availability& availability) {
  const bool is_bound = availability.is_lower_bound;
  const auto minutes = std::llround((1 - *availability.share) * kHoursPerYear * 60);
  return {demand_label(instance, id),
          fmt::format("{}{:.5f}%", is_bound ? "at least " : "", 100 * *availability.share),
          (is_bound ? "up to " : "") + grouped(static_cast<std::int64_t>(minutes))};
}

void add_availabilities(const Plan& plan, const PlanView& view, Outages outages, Lines& lines) {
  const Instance& instance = plan.instance;
  const PerDemand<Availability> all = availabilities(plan, view, outages);
  std::vector<DemandId> known;
  std::int64_t unknown = 0;
  std::int64_t incomplete = 0;
  for (const DemandId id : all.ids()) {
    if (all[id].unrouted > 0) ++incomplete;
    if (all[id].unrouted == instance.demands[id].amount) continue;
    if (all[id].share) {
      known.push_back(id);
    } else {
      ++unknown;
    }
  }
  std::ranges::stable_sort(known, {}, [&all](DemandId id) { return *all[id].share; });

  lines.emplace_back();
  if (!known.empty()) {
    std::vector<Lines> rows{{"demand", "availability", "minutes down a year"}};
    for (std::size_t i = 0; i < std::min(known.size(), kDemandsShown); ++i)
      rows.push_back(availability_row(instance, known[i], all[known[i]]));
    lines.insert(lines.end(),
                 {fmt::format("Least available, at {:g} cuts per 1,000 km and year (--cuts) and "
                              "{:g} hours to repair (--repair-hours):",
                              outages.cuts, outages.repair_hours),
                  ""});
    const Lines table = aligned(rows, 1);
    lines.insert(lines.end(), table.begin(), table.end());
  }
  if (known.size() > kDemandsShown)
    lines.push_back(fmt::format("--json lists all {}.", counted(std::ssize(all), "demand")));
  if (unknown > 0) {
    lines.push_back(fmt::format("The availability of {} is not known; give every link its `km`.",
                                counted(unknown, "demand")));
  }
  if (incomplete > 0) {
    lines.push_back(fmt::format("The unrouted traffic of {} is in neither table.",
                                counted(incomplete, "demand")));
  }
}

}  // namespace

std::vector<std::string> table_lines(const Plan& plan, Outages outages) {
  const PlanView view = plan.instance.model->view(plan);
  Lines lines;
  add_failures(plan.instance, view, lines);
  add_availabilities(plan, view, outages, lines);
  return lines;
}

}  // namespace wdmplan::failures
