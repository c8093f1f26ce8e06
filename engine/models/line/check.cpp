#include "engine/models/line/check.hpp"

#include <fmt/core.h>

#include <map>

#include "engine/models/line/knapsack.hpp"
#include "engine/models/line/model.hpp"
#include "engine/models/line/route_blocks.hpp"
#include "engine/models/line/segments.hpp"
#include "engine/verify/fibers.hpp"
#include "engine/verify/pricing.hpp"
#include "engine/verify/routing.hpp"
#include "engine/verify/saturating.hpp"
#include "graph/connection.hpp"

namespace wdmplan::line {
namespace {

constexpr auto kItems =
    std::to_array<std::string_view>({"terminal", "regenerator", "amplifier", "mux"});
constexpr double kTolerance = 1e-6;

/// Checks a plan's amplifiers and segments, and counts the equipment that it needs.
class LineChecker {
 public:
  LineChecker(const Plan& plan, const ModelConfig& config, Violations& violations)
      : plan_(plan),
        network_(plan.instance.network),
        catalog_(config.catalog),
        solution_(solution_of(plan.design)),
        existing_(config.existing_in(network_)),
        tracer_(plan.instance, config, solution_),
        violations_(violations),
        load_(network_.links.size()),
        terminals_(network_.nodes.size()),
        regenerated_(tracer_.sites().size()) {}

  /// Counts each link's load, and checks its huts if it is used. Returns false if one is missing
  /// from `lines`, since nothing else can then be checked.
  bool check_huts() {
    PerLink<char> is_used(load_.size());
    for (const Route& route : solution_.routes) {
      for_each_link(route, [&](LinkId link) {
        is_used[link] = 1;
        saturating::add(load_[link], std::max<Amount>(route.amount, 0));
      });
    }
    bool are_listed = true;
    for (const LinkId link : load_.ids()) {
      if (is_used[link] == 0) continue;
      const std::string name = in_quotes(network_.links[link].name);
      if (!solution_.huts[link]) {
        violations_.push_back({Rule::amplifiers, "link " + name + " is used, but not in `lines`"});
        are_listed = false;
      } else if (existing_.huts[link] && existing_.huts[link] != solution_.huts[link]) {
        violations_.push_back({Rule::amplifiers, "link " + name + " must keep those that stand"});
      }
    }
    return are_listed;
  }

  /// Checks the segments of every path, and counts the terminals and regenerators at their ends.
  void check_paths() {
    const auto check_route = [this](Findings& found, std::size_t i) {
      const Route& route = solution_.routes[i];
      check_path(i, "path", route.path, route.regenerators, found);
      check_path(i, "backup", route.backup, route.backup_regenerators, found);
    };
    for (const Findings& found :
         survey_in_blocks(solution_.routes.size(), Findings{{}, terminals_}, check_route)) {
      violations_.insert(violations_.end(), found.violations.begin(), found.violations.end());
      for (const NodeId node : terminals_.ids())
        saturating::add(terminals_[node], found.terminals[node]);
    }
    for (const Route& route : solution_.routes) {
      for (const Regenerators* sites : {&route.regenerators, &route.backup_regenerators}) {
        for (const SiteId site : *sites)
          saturating::add(regenerated_[site], std::max<Amount>(route.amount, 0));
      }
    }
  }

  Bill needed_equipment() {
    const Sites& sites = tracer_.sites();
    Knapsack at_a_hut(catalog_.sizes, 1, Money());
    for (const NodeId node : terminals_.ids()) {
      need("terminal", Sites::of(node), terminals_[node] - existing_.terminals[node],
           catalog_.terminal);
    }
    for (const SiteId site : regenerated_.ids()) {
      need("regenerator", site, regenerated_[site] - existing_.regenerators[site],
           catalog_.regenerator);
      if (sites.is_hut(site) && regenerated_[site] > existing_.hut_capacity[site])
        need_sizes(at_a_hut.pack(regenerated_[site] - existing_.hut_capacity[site]), {site},
                   {site, site});
    }
    for (const LinkId link : load_.ids()) {
      if (load_[link] > 0) need_fibers(link);
    }
    return std::move(needed_);
  }

 private:
  struct Findings {
    Violations violations;
    PerNode<Amount> terminals;
  };

  void check_path(std::size_t index, std::string_view role, const Path& path,
                  const Regenerators& regenerators, Findings& found) const {
    const Route& route = solution_.routes[index];
    const Sites& sites = tracer_.sites();
    const auto report = [&](Rule rule, const std::string& detail) {
      found.violations.push_back(
          {rule, fmt::format("route {} of {}: the {} {}", index,
                             describe(plan_.instance, route.demand), role, detail)});
    };
    const Amount amount = std::max<Amount>(route.amount, 0);

    const Trace trace = tracer_.trace(route.demand, path, regenerators);
    for (const Segment& segment : trace.segments) {
      for (const SiteId end : {segment.from, segment.to}) {
        if (!sites.is_hut(end) && std::ranges::count(regenerators, end) == 0)
          saturating::add(found.terminals[Sites::node(end)], amount);
      }
      const auto place = [&] {
        return fmt::format("from {} to {}", sites.name(segment.from), sites.name(segment.to));
      };
      if (!has_budget(segment)) {
        report(Rule::budget,
               fmt::format("has {} of up to {:g} km {}", counted(segment.spans, "span"),
                           segment.longest_span, place()));
      }
      if (segment.pmd > catalog_.pmd_limit + kTolerance) {
        report(Rule::pmd, fmt::format("sums to {:g} {}, and the limit is {:g}", segment.pmd,
                                      place(), catalog_.pmd_limit));
      }
    }
    for (const SiteId site : trace.misplaced) {
      report(
          Rule::regenerator,
          fmt::format("cannot be regenerated at {}; only once at each of its amplified huts{}",
                      sites.name(site), tracer_.is_opaque(route.demand) ? "" : " and inner nodes"));
    }
  }

  [[nodiscard]] bool has_budget(const Segment& segment) const {
    return std::ranges::any_of(catalog_.budgets, [&](const Budget& budget) {
      return segment.longest_span <= budget.km + kTolerance && segment.spans <= budget.spans;
    });
  }

  void need(const char* item, SiteId site, std::int64_t quantity, Money price) {
    if (quantity > 0) needed_.push_back({item, tracer_.sites().name(site), quantity, price});
  }

  /// Counts the fibers of a used link, checks them against its limit, and adds what they need.
  void need_fibers(LinkId id) {
    const Link& link = network_.links[id];
    const Amount capacity = existing_.link_capacity[id];
    const std::int64_t standing = existing_.fibers[id];
    if (load_[id] <= capacity) {
      // The sizes of the existing fibers are not recorded, so each counts as of their mean size.
      const std::int64_t in_use = std::min(standing, (load_[id] - 1) / (capacity / standing) + 1);
      return check_fibers(link, {in_use, standing}, needed_, violations_);
    }

    const std::vector ends{Sites::of(link.from), Sites::of(link.to)};
    std::vector<SiteId> amplified = ends;
    for (const Stop hut : *solution_.huts[id]) amplified.push_back(tracer_.sites().of(id, hut));
    std::optional<std::int64_t> most_new = link.max_fibers;
    if (most_new) *most_new -= standing;
    const Knapsack::Boxes boxes =
        knapsack(std::ssize(amplified), Money::from_double(link.fiber_price))
            .pack(load_[id] - capacity, most_new);
    need_sizes(boxes, amplified, ends);
    std::int64_t fibers = standing;
    for (const std::int64_t count : boxes) saturating::add(fibers, count);
    check_fibers(link, {fibers, standing}, needed_, violations_);
  }

  Knapsack& knapsack(std::int64_t amplifiers, Money fiber_price) {
    constexpr std::size_t kMostKept =
        600;  // Every link may have a price, and so a table, of its own.
    if (knapsacks_.size() > kMostKept) knapsacks_.clear();
    return knapsacks_
        .try_emplace({amplifiers, fiber_price}, catalog_.sizes, amplifiers, fiber_price)
        .first->second;
  }

  void need_sizes(const Knapsack::Boxes& boxes, const std::vector<SiteId>& amplifiers,
                  const std::vector<SiteId>& muxes) {
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      for (const SiteId site : amplifiers)
        need("amplifier", site, boxes[i], catalog_.sizes[i].amplifier);
      for (const SiteId site : muxes) need("mux", site, boxes[i], catalog_.sizes[i].mux);
    }
  }

  const Plan& plan_;
  const Network& network_;
  const Catalog& catalog_;
  const LineSolution& solution_;
  ExistingEquipment existing_;
  SegmentTracer tracer_;
  Violations& violations_;
  PerLink<Amount> load_;
  PerNode<Amount> terminals_;
  PerSite<Amount> regenerated_;
  std::map<std::pair<std::int64_t, Money>, Knapsack> knapsacks_;
  Bill needed_;
};

}  // namespace

void check_lines(const Plan& plan, const ModelConfig& config, Violations& violations,
                 Diagnostics& diagnostics) {
  if (plan.design.routes.empty()) return check_price(plan, {}, kItems, violations, diagnostics);
  LineChecker checker(plan, config, violations);
  if (!checker.check_huts()) return;
  checker.check_paths();
  check_price(plan, checker.needed_equipment(), kItems, violations, diagnostics);
}

}  // namespace wdmplan::line
