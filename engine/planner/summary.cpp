#include "engine/planner/summary.hpp"

#include <fmt/core.h>

#include <map>

#include "engine/core/vocabulary.hpp"
#include "engine/growth/live_traffic.hpp"
#include "engine/support/wording.hpp"
#include "engine/verify/saturating.hpp"

namespace wdmplan {
namespace {

constexpr std::size_t kUnroutedShown = 10;

double percent(Money part, Money whole) {
  return whole == Money() ? 0 : 100 * part.to_double() / whole.to_double();
}

std::string cost_and_bound(const Design& design) {
  std::string text = grouped(design.cost);
  if (!design.unrouted.empty()) return text + " for the traffic that is routed";
  if (!design.lower_bound) return text;
  return fmt::format("{} (lower bound {}, gap {})", text, grouped(*design.lower_bound),
                     gap(design.cost, *design.lower_bound));
}

/// Formats the bill as a table, with a row per item in order of first appearance.
std::vector<std::string> equipment(const Design& design) {
  std::vector<std::vector<std::string>> rows;
  for (const ItemTotal& kind : totals_by_item(design.bill)) {
    rows.push_back({grouped(kind.quantity) + " x", std::string(kind.item), grouped(kind.cost),
                    fmt::format("{:5.1f}%", percent(kind.cost, design.cost))});
  }
  std::size_t width = 0;
  for (const auto& row : rows) width = std::max(width, row[0].size());
  for (auto& row : rows) {
    row[1] = fmt::format("{:>{}} {}", row[0], width, row[1]);
    row.erase(row.begin());
  }
  return aligned(rows, 1);
}

/// Names the protection that all demands have, or else counts the demands of each kind.
std::string protection_in_words(const Instance& instance) {
  std::map<Protection, std::int64_t> counts;
  for (const Demand& demand : instance.demands) ++counts[demand.protection_or(instance.protection)];
  if (counts.size() <= 1) {
    return fmt::format(
        "protection {}",
        name_of(kProtections, counts.empty() ? instance.protection : counts.begin()->first));
  }
  std::vector<std::string> kinds;
  kinds.reserve(counts.size());
  for (const auto& [protection, count] : counts)
    kinds.push_back(fmt::format("{} {}", grouped(count), name_of(kProtections, protection)));
  return "protection by demand: " + joined(kinds, ", ");
}

std::vector<std::string> unrouted(const Plan& plan) {
  const Instance& instance = plan.instance;
  const std::vector<Unrouted>& all = plan.design.unrouted;
  if (all.empty()) return {};
  Amount total = 0;
  for (const Unrouted& rest : all) total += rest.amount;
  std::vector<std::string> rows{
      fmt::format("{} of {}", instance.model->describe(total), counted(std::ssize(all), "demand"))};
  for (const Unrouted& rest : std::span(all).first(std::min(all.size(), kUnroutedShown))) {
    rows.push_back(fmt::format("{}, {} of {}: {}", demand_label(instance, rest.demand),
                               grouped(rest.amount), grouped(instance.demands[rest.demand].amount),
                               rest.reason));
  }
  if (all.size() > kUnroutedShown) {
    rows.push_back(fmt::format("and {} more, listed in the plan", all.size() - kUnroutedShown));
  }
  return rows;
}

}  // namespace

void add_rows(std::vector<SummaryRow>& summary_rows, std::string_view label,
              std::span<const std::string> texts) {
  for (const std::string& text : texts) {
    summary_rows.push_back({std::string(label), text});
    label = "";
  }
}

std::vector<std::string> aligned(const std::vector<std::vector<std::string>>& rows,
                                 std::size_t first_number) {
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows.front().size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::vector<std::string> lines;
  for (const auto& row : rows) {
    std::string& line = lines.emplace_back();
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (i > 0) line += "  ";
      line += i < first_number ? fmt::format("{:{}}", row[i], widths[i])
                               : fmt::format("{:>{}}", row[i], widths[i]);
    }
  }
  return lines;
}

std::string gap(Money cost, Money lower_bound) {
  return fmt::format("{:.2f}%", gap_percent(cost, lower_bound));
}

std::string demand_label(const Instance& instance, DemandId id) {
  const Demand& demand = instance.demands[id];
  std::string ends = fmt::format("{} - {}", instance.network.nodes[demand.from].name,
                                 instance.network.nodes[demand.to].name);
  if (demand.service->id.empty()) return ends;
  return fmt::format("{} ({})", demand.service->id, ends);
}

Amount total_traffic(const Instance& instance) {
  Amount total = 0;
  for (const Demand& demand : instance.demands) saturating::add(total, demand.amount);
  return total;
}

std::string traffic_unit(const Instance& instance, bool is_plural) {
  return instance.model->describe(is_plural ? 2 : 1).substr(2);
}

std::vector<SummaryRow> summarise(const Instance& instance) {
  const std::string_view architecture = instance.model->architecture();
  return {
      {"Model", fmt::format("{}{}{}, {}", instance.model->name(), architecture.empty() ? "" : ", ",
                            architecture, protection_in_words(instance))},
      {"Network", fmt::format("{}, {}", counted(std::ssize(instance.network.nodes), "node"),
                              counted(std::ssize(instance.network.links), "link"))},
      {"Traffic", fmt::format("{}, {}", counted(std::ssize(instance.demands), "demand"),
                              instance.model->describe(total_traffic(instance)))},
  };
}

std::vector<SummaryRow> summarise(const Plan& plan) {
  std::vector<SummaryRow> summary_rows = summarise(plan.instance);
  summary_rows.push_back(
      {"Status", fmt::format("{}, by {} in {:.2f} s", name_of(kStatuses, plan.status),
                             plan.algorithm, plan.elapsed.count())});
  summary_rows.push_back({"Cost", cost_and_bound(plan.design)});
  if (const auto total = plan.design.total_cost; total && total != plan.design.cost)
    summary_rows.push_back({"", grouped(*total) + " with the equipment that stood"});
  add_rows(summary_rows, "Live", describe_live_traffic(plan));
  add_rows(summary_rows, "Equipment", equipment(plan.design));
  for (SummaryRow& row : plan.instance.model->summary_rows(plan))
    summary_rows.push_back(std::move(row));
  add_rows(summary_rows, "Unrouted", unrouted(plan));
  add_rows(summary_rows, "Notes", plan.design.notes);
  return summary_rows;
}

std::vector<std::string> move_table(const MoveStats& stats) {
  if (stats.rows().empty()) return {"none were made"};
  std::vector<MoveStats::Row> rows = stats.rows();
  std::ranges::sort(
      rows, {}, [](const MoveStats::Row& row) { return std::pair(row.kind.layer, row.kind.name); });
  std::vector<std::vector<std::string>> cells{
      {"layer", "move", "tries", "accepted", "new best", "gain"}};
  for (const auto& [kind, tries, accepted, new_bests, gain] : rows) {
    cells.push_back({std::string(kind.layer), std::string(kind.name), grouped(tries),
                     grouped(accepted), grouped(new_bests), fmt::format("{:.2f}", gain)});
  }
  return aligned(cells, 2);
}

}  // namespace wdmplan
