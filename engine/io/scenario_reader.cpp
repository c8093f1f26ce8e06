#include "engine/io/scenario_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/io/demand_source.hpp"
#include "engine/io/network_reader.hpp"
#include "engine/io/solve_options_reader.hpp"
#include "engine/io/start_reader.hpp"
#include "engine/models.hpp"
#include "engine/vocabulary.hpp"

namespace wdmplan {
namespace {

/// A bare network file stands for the scenario `network: FILE`.
Document open_as_scenario(const std::string& path, InputFiles& files) {
  const InputFile& file = files.open(path);
  if (file.is_scenario) return file.document;
  Document scenario({path});
  scenario.open(Document::Kind::map, 0);
  scenario.add_member("network", path, 0);
  scenario.close();
  return scenario;
}

void check_keys(const Value& scenario, const ModelKind& kind) {
  Words keys{"model", "network", "demands", "protection", "catalog", "solve"};
  keys.insert(keys.end(), kind.own_keys.begin(), kind.own_keys.end());
  scenario.allow_keys(keys);
}

/// Follows `network` from file to file, until it is inline.
Value find_network(Value scenario, InputFiles& files) {
  for (int depth = 0; const InputFile* file = files.network_file(scenario, depth); ++depth) {
    scenario = file->document.root();
    if (!scenario.find("network")) {
      scenario.fail("holds no network with links; a demand matrix goes under `demands`");
    }
  }
  return scenario.at("network");
}

void load_start(Scenario& scenario, Remarks& remarks) {
  SolveOptions& options = scenario.options;
  if (!options.start_file) return;
  read_start(*options.start_file, scenario.instance, options.settings, remarks);
  if (is_constructive(options.settings.algorithm)) {
    remarks.warnings.push_back(fmt::format("{} builds its plan from nothing, and ignores `start`",
                                           name_of(kAlgorithms, options.settings.algorithm)));
  }
}

void note_defaults(const Value& root, const Scenario& scenario, Remarks& remarks) {
  const Instance& instance = scenario.instance;
  if (!root.find("model")) {
    remarks.assumptions.push_back(fmt::format("the model is {}", instance.model->name()));
  }
  if (!root.find("protection")) remarks.assumptions.emplace_back("there is no protection");
  if (root.has("demands") && !root.find("demands")) {
    remarks.warnings.push_back(root.at("demands").place() +
                               ": `demands` is empty, so the default applies; write [] for none");
  }

  const auto has_backup = [](const Demand& demand) { return !demand.backup.empty(); };
  if (instance.protection == Protection::none &&
      std::ranges::any_of(instance.demands, has_backup)) {
    remarks.warnings.emplace_back("`backup` pins have no effect without `protection`");
  }
  const auto at_risk = [](const Link& link) { return !link.risk_groups.empty(); };
  if (instance.protection == Protection::srlg &&
      std::ranges::none_of(instance.network.links, at_risk)) {
    remarks.warnings.emplace_back("no link has an `srlg`, so this is the same as link protection");
  }
}

}  // namespace

Scenario read_scenario(const std::string& path, std::span<const Override> overrides,
                       Remarks& remarks) {
  InputFiles files(remarks);
  Document document = open_as_scenario(path, files);
  for (const Override& change : overrides) change.apply(document);
  const Value root = document.root();

  const ModelKind& kind = model_kind(root.find("model"));
  check_keys(root, kind);
  Scenario scenario;
  Instance& instance = scenario.instance;
  if (const auto solve = root.find("solve"))
    scenario.options = read_solve_options(*solve, kind.own_solve_keys);
  // An empty `protection:` is refused, rather than taken for none.
  if (root.has("protection"))
    instance.protection = root.at("protection").row_of(kProtections).value;

  NetworkNames names;
  instance.network = read_network(find_network(root, files), names, remarks);
  instance.demands =
      DemandSource(instance.network, names, instance.protection, files, remarks).demands_of(root);
  instance.model = kind.read(root, instance, remarks);
  load_start(scenario, remarks);
  note_defaults(root, scenario, remarks);
  return scenario;
}

}  // namespace wdmplan
