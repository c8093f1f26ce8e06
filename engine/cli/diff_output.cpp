#include "engine/cli/diff_output.hpp"

#include <fmt/core.h>

#include <cmath>
#include <span>

#include "engine/core/vocabulary.hpp"
#include "engine/growth/live_traffic.hpp"
#include "engine/planner/summary.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/json_writer.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

Money total_cost_of(const Plan& plan) {
  return plan.design.cost + plan.instance.model->existing_cost().value_or(Money());
}

std::string_view protection_of(const Instance& instance, DemandId id) {
  return name_of(kProtections, instance.demands[id].protection_or(instance.protection));
}

std::string cost_change(Money before, Money after) {
  return fmt::format("{} -> {} ({}{})", grouped(before), grouped(after), after < before ? "-" : "+",
                     grouped(after < before ? before - after : after - before));
}

std::vector<std::string> cost_lines(const Plan& old, const Plan& plan) {
  const std::string totals = cost_change(total_cost_of(old), total_cost_of(plan));
  if (total_cost_of(old) == old.design.cost && total_cost_of(plan) == plan.design.cost)
    return {totals};
  return {totals + ", with the equipment that stood",
          fmt::format("the old plan buys {}, and the new one {}", grouped(old.design.cost),
                      grouped(plan.design.cost))};
}

/// Returns the value of a bill that is ordered by site, and then a line for each site.
std::vector<std::string> site_lines(const Bill& bill) {
  if (bill.empty()) return {"nothing"};
  std::vector<std::string> lines{"equipment worth " + grouped(total(bill))};
  for (std::size_t i = 0; i < bill.size(); ++i) {
    const BillLine& line = bill[i];
    if (i > 0 && line.site == bill[i - 1].site) {
      lines.back() += ", ";
    } else {
      lines.push_back(fmt::format("{}: ", line.site.empty() ? "anywhere" : line.site));
    }
    lines.back() += fmt::format("{} x {}", grouped(line.quantity), line.item);
    if (!line.type.empty()) lines.back() += fmt::format(" ({})", line.type);
  }
  return lines;
}

/// Names a demand by its id, or else by its index, and by its ends.
std::string demand_line(const Instance& instance, DemandId id, std::string_view text) {
  const std::string label = demand_label(instance, id);
  if (!instance.demands[id].service->id.empty()) return fmt::format("{}: {}", label, text);
  return fmt::format("demand {} ({}): {}", id.index(), label, text);
}

std::vector<std::string> amount_lines(const Instance& instance, std::span<const DemandId> demands) {
  std::vector<std::string> lines;
  lines.reserve(demands.size());
  for (const DemandId id : demands)
    lines.push_back(
        demand_line(instance, id, instance.model->describe(instance.demands[id].amount)));
  return lines;
}

std::string change_line(const Instance& old, const Instance& instance, const DemandMatch& match) {
  const Amount before = old.demands[match.old_demand].amount;
  const Amount after = instance.demands[match.demand].amount;
  const std::string_view old_protection = protection_of(old, match.old_demand);
  const std::string_view protection = protection_of(instance, match.demand);
  std::vector<std::string> changes;
  if (before != after)
    changes.push_back(fmt::format("{} -> {}", grouped(before), instance.model->describe(after)));
  if (old_protection != protection)
    changes.push_back(fmt::format("protection {} -> {}", old_protection, protection));
  return demand_line(instance, match.demand, joined(changes, ", "));
}

/// Rounds up, so that a fraction of a Gbit/s is not shown as nothing.
Amount whole_amount(double amount) {
  return std::llround(std::ceil(amount - RouteSharer::kNothing));
}

double without_rounding_error(double amount) {
  return std::round(amount * 1e5) / 1e5;
}

void write_demand_name(JsonWriter& json, const Instance& instance, DemandId id) {
  const std::string& name = instance.demands[id].service->id;
  name.empty() ? json.value(static_cast<std::int64_t>(id.index())) : json.value(name);
}

template <class T>
void write_old_and_new(JsonWriter& json, std::string_view key, const T& old, const T& now) {
  json.key(key).open_list();
  json.value(old);
  json.value(now);
  json.close();
}

}  // namespace

std::vector<SummaryRow> summarise_diff(const Plan& old, const Plan& plan, const PlanDiff& diff) {
  const Instance& instance = plan.instance;
  const TrafficChange& traffic = diff.traffic;
  std::vector<SummaryRow> rows;
  add_rows(rows, "Cost", cost_lines(old, plan));
  rows.push_back(
      {"Demands", fmt::format("{} new, {} gone, {} moved, {} changed",
                              grouped(std::ssize(diff.added)), grouped(std::ssize(diff.removed)),
                              grouped(std::ssize(diff.moved)), grouped(std::ssize(diff.changed)))});
  rows.push_back(
      {"Live", describe(*instance.model, {whole_amount(traffic.live), whole_amount(traffic.moved),
                                          whole_amount(traffic.dropped())})});
  if (!plan.design.unrouted.empty()) {
    rows.push_back({"Unrouted", fmt::format("{} of the new plan, in whole or in part",
                                            counted(std::ssize(plan.design.unrouted), "demand"))});
  }
  add_rows(rows, "Add", site_lines(diff.equipment.to_add));
  add_rows(rows, "Free", site_lines(diff.equipment.to_free));
  add_rows(rows, "New", amount_lines(instance, diff.added));
  add_rows(rows, "Gone", amount_lines(old.instance, diff.removed));
  for (const DemandId id : diff.moved) {
    const std::string text =
        fmt::format("{} of {}", grouped(whole_amount(traffic.moved_by_demand[id])),
                    instance.model->describe(instance.demands[id].amount));
    rows.push_back({id == diff.moved.front() ? "Moved" : "", demand_line(instance, id, text)});
  }
  for (const DemandMatch& match : diff.changed) {
    rows.push_back({&match == diff.changed.data() ? "Changed" : "",
                    change_line(old.instance, instance, match)});
  }
  return rows;
}

void write_diff_json(std::ostream& out, const Plan& old, const Plan& plan, const PlanDiff& diff) {
  using enum JsonWriter::Layout;
  JsonWriter json(out);
  const auto write_demands = [&json](std::string_view key, const Instance& instance,
                                     const std::vector<DemandId>& demands) {
    json.list(key, demands, one_line, [&](DemandId id) { write_demand_name(json, instance, id); });
  };
  json.open_object(line_per_child);
  write_old_and_new(json, "cost", old.design.cost, plan.design.cost);
  write_old_and_new(json, "total_cost", total_cost_of(old), total_cost_of(plan));
  write_old_and_new(json, "status", name_of(kStatuses, old.status),
                    name_of(kStatuses, plan.status));
  write_demands("added", plan.instance, diff.added);
  write_demands("removed", old.instance, diff.removed);
  write_demands("moved", plan.instance, diff.moved);
  json.records("changed", diff.changed, [&](const DemandMatch& match) {
    write_demand_name(json.key("demand"), plan.instance, match.demand);
    write_old_and_new(json, "amount", old.instance.demands[match.old_demand].amount,
                      plan.instance.demands[match.demand].amount);
    write_old_and_new(json, "protection", protection_of(old.instance, match.old_demand),
                      protection_of(plan.instance, match.demand));
  });
  json.key("live_traffic").open_object();
  json.member("amount", without_rounding_error(diff.traffic.live));
  json.member("moved", without_rounding_error(diff.traffic.moved));
  json.member("dropped", without_rounding_error(diff.traffic.dropped()));
  json.close();
  const auto write_line = [&json](const BillLine& line) { write_bill_line(json, line); };
  json.key("equipment").open_object(line_per_child);
  json.records("add", diff.equipment.to_add, write_line);
  json.records("free", diff.equipment.to_free, write_line);
  json.close();
  json.close();
}

}  // namespace wdmplan::cli
