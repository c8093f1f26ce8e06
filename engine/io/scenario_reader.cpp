#include "engine/io/scenario_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "engine/core/vocabulary.hpp"
#include "engine/io/demand_source.hpp"
#include "engine/io/growth_reader.hpp"
#include "engine/io/network_reader.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/io/solve_options_reader.hpp"
#include "engine/io/start_reader.hpp"
#include "engine/models/registry.hpp"
#include "engine/schema/default_prices.hpp"
#include "engine/support/warnings.hpp"

namespace wdmplan {
namespace {

/// Follows `network` from file to file, until it is inline or in another tool's format.
void load_network(Value scenario, InputFiles& files, NetworkNames& names, Instance& instance,
                  Diagnostics& diagnostics) {
  for (int depth = 0; const InputFile* file = files.network_file(scenario, depth); ++depth) {
    if (!file->import.network.links.empty()) {
      instance.network = adopt_network(file->import, names, diagnostics);
      instance.is_network_imported = true;
      return;
    }
    scenario = file->document.root();
    if (!scenario.find("network")) {
      scenario.fail("holds no network with links; a demand matrix goes under `demands`");
    }
    inherit_warnings(scenario, diagnostics);
  }
  instance.network = read_network(scenario.at("network"), names, diagnostics);
}

/// Takes over the warnings of a plan that is read as a scenario. They may be out of date if an
/// override changes more than how it is solved.
void keep_warnings(const Value& root, std::span<const Override> overrides,
                   Diagnostics& diagnostics) {
  const auto only_solves = [](const Override& one) { return one.key().starts_with("solve"); };
  if (std::ranges::all_of(overrides, only_solves)) {
    std::ranges::move(saved_warnings(root), std::back_inserter(diagnostics.warnings));
  } else {
    inherit_warnings(root, diagnostics);
  }
}

void load_start(Scenario& scenario, Diagnostics& diagnostics) {
  SolveOptions& options = scenario.options;
  if (!options.start_file) return;
  read_start(*options.start_file, scenario.instance, options.settings, diagnostics);
  if (is_constructive(options.settings.algorithm)) {
    diagnostics.warnings.push_back(
        fmt::format("{} builds its plan from nothing, and ignores `start`",
                    name_of(kAlgorithms, options.settings.algorithm)));
  }
}

void note_defaults(const Value& root, const Scenario& scenario, Diagnostics& diagnostics) {
  const Instance& instance = scenario.instance;
  if (!root.find("model")) {
    diagnostics.assumptions.push_back(fmt::format("the model is {}", instance.model->name()));
  }
  if (!root.find("protection") && !has_protection(instance.demands, instance.protection))
    diagnostics.assumptions.emplace_back("there is no protection");
  if (root.has("demands") && !root.find("demands")) {
    diagnostics.warnings.push_back(
        root.at("demands").place() +
        ": `demands` is empty, so the default applies; write [] for none");
  }

  const auto has_idle_backup = [&instance](const Demand& demand) {
    return !demand.backup.empty() && demand.protection_or(instance.protection) == Protection::none;
  };
  if (std::ranges::any_of(instance.demands, has_idle_backup)) {
    diagnostics.warnings.emplace_back("`backup` pins have no effect without `protection`");
  }
  const auto at_risk = [](const Link& link) { return !link.risk_groups.empty(); };
  const auto avoids_risks = [&instance](const Demand& demand) {
    return demand.protection_or(instance.protection) == Protection::srlg;
  };
  if (std::ranges::any_of(instance.demands, avoids_risks) &&
      std::ranges::none_of(instance.network.links, at_risk)) {
    diagnostics.warnings.emplace_back(
        "no link has an `srlg`, so this is the same as link protection");
  }
}

}  // namespace

ScenarioFile read_scenario_file(const std::optional<std::string>& path,
                                std::span<const Override> overrides, Diagnostics& diagnostics) {
  InputFiles files(diagnostics);
  ScenarioFile file{.document =
                        path ? files.open_scenario(*path) : Document::blank({"the scenario"})};
  keep_warnings(file.document.root(), overrides, diagnostics);
  const bool lists_gbps = is_plan_in_gbps(file.document.root()) &&
                          std::ranges::count(overrides, "demands", &Override::key) == 0;
  const std::optional<Document> own_plan = copy_if_routes_are_kept(file.document);
  for (const Override& change : overrides) change.apply(file.document);
  const Value root = file.document.root();

  const ModelKind& kind = model_kind(root.find("model"));
  refuse_growth_keys(root, kind);
  if (!is_plan(root)) root.allow_keys(kind.scenario_keys());
  Scenario& scenario = file.scenario;
  Instance& instance = scenario.instance;
  if (const auto solve = root.find("solve"))
    scenario.options = read_solve_options(*solve, kind.own_solve_keys);
  // An empty `protection:` is refused, rather than taken for none.
  if (root.has("protection"))
    instance.protection = root.at("protection").row_of(kProtections).value;

  NetworkNames names;
  load_network(root, files, names, instance, diagnostics);
  try {
    instance.demands = DemandSource(instance, names, kind.counts_gbps, files, diagnostics)
                           .demands_of(root, lists_gbps);
  } catch (const TooManyPairs& refusal) {
    file.lack_of_demands = refusal.what();
  }
  GrowthReader growth(root, kind, own_plan);
  growth.add_demands(instance, diagnostics);
  const auto old_plan = [&growth](const Value& /*key*/, std::string_view /*model*/) {
    return growth.old_plan();
  };
  instance.model = read_model(kind, model_kinds(), root, instance, old_plan, diagnostics);
  std::move(growth).attach(instance, diagnostics);
  load_start(scenario, diagnostics);
  note_defaults(root, scenario, diagnostics);
  warn_of_link_prices(instance.network, diagnostics);
  diagnostics.warnings = distinct_warnings(diagnostics.warnings);
  scenario.warnings = diagnostics.warnings;
  return file;
}

Scenario read_scenario(const std::optional<std::string>& path, std::span<const Override> overrides,
                       Diagnostics& diagnostics) {
  ScenarioFile file = read_scenario_file(path, overrides, diagnostics);
  if (file.lack_of_demands) throw InputError(*file.lack_of_demands);
  return std::move(file.scenario);
}

}  // namespace wdmplan
