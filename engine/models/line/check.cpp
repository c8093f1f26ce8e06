#include "engine/models/line/check.hpp"

#include <fmt/core.h>

#include <map>

#include "engine/models/line/model.hpp"
#include "engine/models/line/segments.hpp"
#include "engine/verify/pricing.hpp"
#include "engine/verify/routing.hpp"
#include "engine/verify/saturating.hpp"
#include "graph/connection.hpp"

namespace wdmplan::line {
namespace {

constexpr auto kItems =
    std::to_array<std::string_view>({"terminal", "regenerator", "amplifier", "mux"});
constexpr double kTolerance = 1e-6;

/// Finds the cheapest mix of equipment sizes that holds a load, by dynamic programming over single
/// wavelengths. One box of a size is `amplifiers` amplifiers and two muxes.
class Knapsack {
 public:
  Knapsack(std::span<const Size> sizes, std::int64_t amplifiers) : sizes_(sizes), table_(1) {
    for (const Size& size : sizes) {
      prices_.push_back(static_cast<Exact>(amplifiers) * size.amplifier.micros() +
                        2 * static_cast<Exact>(size.mux.micros()));
      widest_ = std::max(widest_, size.wavelengths);
      const Exact mine = prices_.back() * sizes[most_economical_].wavelengths;
      const Exact best = prices_[most_economical_] * size.wavelengths;
      if (mine < best || (mine == best && size.wavelengths > sizes[most_economical_].wavelengths))
        most_economical_ = prices_.size() - 1;
    }
  }

  /// Returns how many boxes of each size to buy for the load.
  std::vector<std::int64_t> pack(Amount load) {
    // Any `width` other boxes hold a subset that boxes of the most economical size could replace.
    // So all but a bounded rest of the load goes into that size.
    const Amount width = sizes_[most_economical_].wavelengths;
    std::vector<std::int64_t> counts(sizes_.size());
    counts[most_economical_] = std::max<Amount>(load - width * widest_, 0) / width;
    load -= counts[most_economical_] * width;
    while (std::ssize(table_) <= load) extend();
    for (; load > 0; load -= sizes_[table_[load].last].wavelengths) ++counts[table_[load].last];
    return counts;
  }

 private:
  __extension__ using Exact = __int128;
  struct Packing {
    /// The cost, the capacity negated, the boxes, and the price of one amplifier for each.
    std::array<Exact, 4> rank{};
    std::size_t last = 0;
  };

  void extend() {
    std::optional<Packing> best;
    for (std::size_t i = 0; i < sizes_.size(); ++i) {
      const Size& size = sizes_[i];
      const auto& rest = table_[std::max<Amount>(std::ssize(table_) - size.wavelengths, 0)].rank;
      const Packing next{{rest[0] + prices_[i], rest[1] - size.wavelengths, rest[2] + 1,
                          rest[3] + size.amplifier.micros()},
                         i};
      if (!best || next.rank < best->rank) best = next;
    }
    table_.push_back(*best);
  }

  std::span<const Size> sizes_;
  std::vector<Exact> prices_;
  Amount widest_ = 0;
  std::size_t most_economical_ = 0;
  std::vector<Packing> table_;
};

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

  /// Checks each used link's amplified huts. Returns false if one is missing from `lines`, since
  /// nothing else can then be checked.
  bool check_huts() {
    for (const Route& route : solution_.routes) {
      for_each_link(route, [&](LinkId link) {
        saturating::add(load_[link], std::max<Amount>(route.amount, 1));
      });
    }
    bool are_listed = true;
    for (const LinkId link : load_.ids()) {
      if (load_[link] == 0) continue;
      const std::string name = in_quotes(network_.links[link].name);
      if (!solution_.huts[link]) {
        violations_.push_back({Rule::amplifiers, "link " + name + " is used, but not in `lines`"});
        are_listed = false;
      } else if (existing_.huts[link] && existing_.huts[link] != solution_.huts[link]) {
        violations_.push_back({Rule::amplifiers, "link " + name + " must keep those that stand"});
      }
    }
    load_.assign(load_.size(), 0);
    return are_listed;
  }

  void check_paths() {
    for (std::size_t i = 0; i < solution_.routes.size(); ++i) {
      const Route& route = solution_.routes[i];
      check_path(i, "path", route.path, route.regenerators);
      check_path(i, "backup", route.backup, route.backup_regenerators);
    }
  }

  Bill needed_equipment() {
    const Sites& sites = tracer_.sites();
    for (const NodeId node : terminals_.ids()) {
      need("terminal", Sites::of(node), terminals_[node] - existing_.terminals[node],
           catalog_.terminal);
    }
    for (const SiteId site : regenerated_.ids()) {
      need("regenerator", site, regenerated_[site] - existing_.regenerators[site],
           catalog_.regenerator);
      if (sites.is_hut(site))
        need_sizes(regenerated_[site] - existing_.hut_capacity[site], {site}, {site, site});
    }
    for (const LinkId link : load_.ids()) {
      if (load_[link] == 0) continue;
      const std::vector ends{Sites::of(network_.links[link].from),
                             Sites::of(network_.links[link].to)};
      std::vector<SiteId> amplified = ends;
      for (const Stop hut : *solution_.huts[link]) amplified.push_back(sites.of(link, hut));
      need_sizes(load_[link] - existing_.link_capacity[link], amplified, ends);
    }
    return std::move(needed_);
  }

 private:
  void check_path(std::size_t index, std::string_view role, const Path& path,
                  const Regenerators& regenerators) {
    const Route& route = solution_.routes[index];
    const Sites& sites = tracer_.sites();
    const auto report = [&](Rule rule, const std::string& detail) {
      violations_.push_back(
          {rule, fmt::format("route {} of {}: the {} {}", index,
                             describe(plan_.instance, route.demand), role, detail)});
    };
    const Amount amount = std::max<Amount>(route.amount, 0);
    for (const LinkId link : path) saturating::add(load_[link], amount);
    for (const SiteId site : regenerators) saturating::add(regenerated_[site], amount);

    for (const Segment& segment : tracer_.trace(route.demand, path, regenerators)) {
      for (const SiteId end : {segment.from, segment.to}) {
        if (!sites.is_hut(end) && std::ranges::count(regenerators, end) == 0)
          saturating::add(terminals_[Sites::node(end)], amount);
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
    for (const SiteId site : tracer_.misplaced()) {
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

  void need_sizes(Amount load, const std::vector<SiteId>& amplifiers,
                  const std::vector<SiteId>& muxes) {
    if (load <= 0) return;
    const std::int64_t count = std::ssize(amplifiers);
    const std::vector<std::int64_t> boxes =
        knapsacks_.try_emplace(count, catalog_.sizes, count).first->second.pack(load);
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
  std::map<std::int64_t, Knapsack> knapsacks_;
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
