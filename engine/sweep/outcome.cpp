#include "engine/sweep/outcome.hpp"

#include <cmath>
#include <cstdint>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/planner/summary.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::sweep {
namespace {

Outcome::Metrics read_metrics(const Value& map) {
  Outcome::Metrics metrics;
  for (const auto& [name, value] : map.members())
    metrics.emplace_back(
        name, value.is_null() ? std::nullopt : std::optional(value.number(-HUGE_VAL, HUGE_VAL)));
  return metrics;
}

std::optional<Outcome::Traffic> read_traffic(const std::optional<Value>& map) {
  if (!map) return std::nullopt;
  return Outcome::Traffic{map->at("demands").integer(0, INT64_MAX),
                          map->at("amount").integer(0, INT64_MAX),
                          std::string(map->at("unit").text())};
}

}  // namespace

Outcome::Traffic Outcome::Traffic::of(const Instance& instance) {
  return {std::ssize(instance.demands), total_traffic(instance), traffic_unit(instance)};
}

Outcome Outcome::of(const Plan& plan) {
  const Design& design = plan.design;
  Outcome outcome{.status = std::string(name_of(kStatuses, plan.status)),
                  .message = design.unrouted.empty() ? "" : design.unrouted.front().reason,
                  .cost = design.cost,
                  .lower_bound = design.lower_bound,
                  .seconds = std::round(plan.elapsed.count() * 1000) / 1000,
                  .traffic = Traffic::of(plan.instance)};
  for (const auto& [name, value] : plan.instance.model->metrics(plan))
    outcome.metrics.emplace_back(name, value);
  for (const ItemTotal& item : totals_by_item(design.bill))
    outcome.quantities.emplace_back(item.item, static_cast<double>(item.quantity));
  return outcome;
}

Outcome Outcome::read(const Value& root) {
  constexpr std::int64_t kAny = std::numeric_limits<std::int64_t>::max();
  const auto money = [&root](std::string_view key) {
    return root.find(key) ? std::optional(root.at(key).money()) : std::nullopt;
  };
  return {.inputs = std::string(root.at("inputs").text()),
          .status = std::string(root.at("status").text()),
          .message = std::string(root.at("message").text()),
          .cost = money("cost"),
          .lower_bound = money("lower_bound"),
          .seconds = root.at("seconds").number(0, HUGE_VAL),
          .threads = root.at("threads").integer(0, kAny),
          .plan_bytes = root.at("plan_bytes").integer(0, kAny),
          .metrics = read_metrics(root.at("figures")),
          .quantities = read_metrics(root.at("quantities")),
          .traffic = read_traffic(root.find("traffic"))};
}

void Outcome::write(std::ostream& out) const {
  JsonWriter json(out);
  json.open_object(JsonWriter::Layout::line_per_child);
  json.member("format", kFormat);
  json.member("version", kVersion);
  json.member("inputs", inputs);
  json.member("status", status);
  json.member("message", message);
  json.member("cost", cost);
  json.member("lower_bound", lower_bound);
  json.member("seconds", seconds);
  json.member("threads", threads);
  json.member("plan_bytes", plan_bytes);
  for (const auto& [key, list] :
       {std::pair("figures", &metrics), std::pair("quantities", &quantities)}) {
    json.key(key).open_object();
    for (const auto& [name, value] : *list) json.member(name, value);
    json.close();
  }
  if (traffic) {
    json.key("traffic").open_object();
    json.member("demands", traffic->demands);
    json.member("amount", traffic->amount);
    json.member("unit", traffic->unit);
    json.close();
  }
  json.close();
}

}  // namespace wdmplan::sweep
