#include "engine/io/plan_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "engine/core/vocabulary.hpp"
#include "engine/document/json.hpp"
#include "engine/io/network_reader.hpp"
#include "engine/models/registry.hpp"
#include "engine/schema/design_reader.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/support/text.hpp"
#include "engine/support/warnings.hpp"
#include "engine/verify/verify.hpp"

namespace wdmplan {
namespace {

Document parse_plan(const std::string& path, Diagnostics& diagnostics) {
  const std::string text = decode_text(read_bytes(path), path, diagnostics);
  const char* const no_plan = R"(this is not a plan, which is JSON with "format": "wdmplan-plan"; )"
                              "`wdmplan plan` makes one";
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos || text[first] != '{') throw InputError(path, no_plan);

  Document document = parse_json(text, Origin::of_file(path));
  if (!is_plan(document.root())) throw InputError(path, no_plan);
  const Value version = document.root().at("version");
  if (version.integer(1, std::numeric_limits<int>::max()) > Plan::kVersion) {
    version.fail(fmt::format("the plan has version {}, and this wdmplan reads up to {}; upgrade it",
                             version.text(), Plan::kVersion));
  }
  return document;
}

Instance read_instance(const Value& root, NetworkNames& names, Diagnostics& diagnostics) {
  const ModelKind& kind = model_kind(root.at("model"));
  Instance instance;
  instance.protection = root.at("protection").row_of(kProtections).value;
  instance.network = read_network(root.at("network"), names, diagnostics);
  for (const Value entry : root.at("demands").items()) {
    instance.demands.push_back(read_demand(entry, {instance.network, names, diagnostics}));
  }
  if (const auto existing = root.find("existing"); existing && existing->is_scalar())
    existing->reject("the record of what stood, so that the plan verifies alone");
  instance.model = read_model(kind, model_kinds(), root, instance, read_valid_plan, diagnostics);
  return instance;
}

std::vector<Milestone> read_history(const Value& list) {
  std::vector<Milestone> history;
  for (const Value entry : list.items()) {
    history.push_back({Seconds(entry.at("seconds").number(0, 1e12)), entry.at("cost").money()});
    if (const auto bound = entry.find("lower_bound")) history.back().lower_bound = bound->money();
  }
  return history;
}

/// Reads the record of an upgrade's live traffic. Another program may use its keys in another
/// shape.
void read_growth(const Value& root, Plan& plan) {
  const auto amount = [](const Value& value) {
    return value.integer(0, std::numeric_limits<Amount>::max());
  };
  if (const auto kept = root.find("kept"); kept && kept->is_list() && root.find("keep")) {
    plan.kept.emplace();
    for (const Value item : kept->items()) plan.kept->push_back(amount(item));
  }
  if (const auto live = root.find("live_traffic"); live && live->is_map())
    plan.live_traffic = {amount(live->at("amount")), amount(live->at("moved")),
                         amount(live->at("dropped"))};
}

}  // namespace

bool is_plan(const Value& root) {
  const auto format = root.find("format");
  return format && format->is_scalar() && format->text() == Plan::kFormat;
}

bool is_plan_in_gbps(const Value& root) {
  if (!is_plan(root)) return false;
  const auto model = root.find("model");
  return model && std::ranges::any_of(model_kinds(), [&model](const ModelKind& kind) {
           return kind.counts_gbps && kind.name == model->text();
         });
}

std::vector<std::string> saved_warnings(const Value& root) {
  const auto list = is_plan(root) ? root.find("warnings") : std::nullopt;
  std::vector<std::string> warnings;
  // Another program may use the key in its own way, so any other shape is passed over.
  if (!list || !list->is_list()) return warnings;
  for (const Value item : list->items()) {
    if (item.is_scalar()) warnings.emplace_back(item.text());
  }
  return warnings;
}

void inherit_warnings(const Value& root, Diagnostics& diagnostics) {
  for (std::string& text : saved_warnings(root)) {
    if (!text.starts_with(kFromEarlierPlan)) text.insert(0, kFromEarlierPlan);
    diagnostics.warnings.push_back(std::move(text));
  }
}

PlanFile read_plan(const std::string& path, Diagnostics& diagnostics) {
  const std::int64_t earlier = std::ssize(diagnostics.warnings);
  const Document document = parse_plan(path, diagnostics);
  PlanFile file = read_plan(document.root(), diagnostics);
  std::vector<std::string> warnings = saved_warnings(document.root());
  warnings.insert(warnings.end(), diagnostics.warnings.begin() + earlier,
                  diagnostics.warnings.end());
  file.plan.warnings = distinct_warnings(warnings);
  return file;
}

PlanFile read_plan(const Value& root, Diagnostics& diagnostics) {
  PlanFile file;
  Plan& plan = file.plan;
  NetworkNames names;
  plan.instance = read_instance(root, names, diagnostics);
  plan.design = DesignReader(plan.instance, names, file.faults).read(root);
  plan.status = root.at("status").row_of(kStatuses).value;
  if (const auto algorithm = root.find("algorithm")) plan.algorithm = algorithm->text();
  if (const auto seconds = root.find("seconds")) plan.elapsed = Seconds(seconds->number(0, 1e12));
  if (const auto history = root.find("history")) plan.history = read_history(*history);
  read_growth(root, plan);
  return file;
}

Plan read_valid_plan(const Value& key, std::string_view model) {
  Diagnostics about_the_old_scenario;
  auto [plan, violations] = read_plan(key.path(), about_the_old_scenario);
  if (plan.instance.model->name() != model) {
    key.fail(fmt::format("{} is a plan of the model {}, and this scenario's is {}",
                         in_quotes(key.text()), plan.instance.model->name(), model));
  }
  if (violations.empty()) violations = verify(plan, about_the_old_scenario);
  if (!violations.empty()) {
    key.fail(fmt::format("{} is not a valid plan: {}", in_quotes(key.text()),
                         violations.front().to_string()));
  }
  return std::move(plan);
}

Violations verify(const PlanFile& file, Diagnostics& diagnostics) {
  return file.faults.empty() ? verify(file.plan, diagnostics) : file.faults;
}

}  // namespace wdmplan
