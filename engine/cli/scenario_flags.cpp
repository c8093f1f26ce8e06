#include "engine/cli/scenario_flags.hpp"

#include <fmt/core.h>

#include "engine/cli/terminal.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/exact/solver.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/models/registry.hpp"

namespace wdmplan::cli {
namespace {

/// A flag that is short for `--set key=`.
struct Shortcut {
  std::string key;
  Flag flag;
};

std::vector<Shortcut> shortcuts() {
  const std::string algorithms = fmt::format("{} (default {})", listed(names_of(kAlgorithms)),
                                             name_of(kAlgorithms, Settings().algorithm));
  const std::string limit =
      fmt::format("Wall time for the whole command (default {}; none with only --iterations)",
                  SolveOptions::kDefaultTimeLimit.count());
  return {
      {"model",
       {"--model", "NAME", "Cost model: " + listed(names_of(model_kinds())), "",
        names_of(model_kinds())}},
      {"protection",
       {"--protection", "KIND", "1+1 protection: " + listed(names_of(kProtections)), "",
        names_of(kProtections)}},
      {"demands", {"--demands", "FILE", "A file of demands, or all-pairs"}},
      {"existing", {"--existing", "PLAN", "An earlier plan, whose equipment stands and is free"}},
      {"keep",
       {"--keep",
        "WHAT",
        "routes: leave its traffic in place; equipment (default): let it move",
        "",
        {"routes", "equipment"}}},
      {"add_demands",
       {"--add-demands", "", "Add the demands to that plan's, instead of replacing them"}},
      {"solve.algorithm", {"--algorithm", "NAME", algorithms, "", names_of(kAlgorithms)}},
      {"solve.solver",
       {"--solver", "NAME",
        "For exact: " + listed(names_of(solvers())) + " (default: the first installed)", "",
        names_of(solvers())}},
      {"solve.formulation",
       {"--formulation", "NAME", "Of the integer program: strong (default) or paper", "",
        names_of(kFormulations)}},
      {"solve.time_limit", {"--time-limit", "SECONDS", limit}},
      {"solve.iterations", {"--iterations", "N", "Limit work, not time, so that a run repeats"}},
      {"solve.seed", {"--seed", "N", "Seed of random choices (default 1)"}},
      {"solve.start", {"--start", "PLAN", "A plan for the search to continue from"}},
      {"solve.threads", {"--threads", "N", "Most threads to use (default: all cores)"}},
  };
}

}  // namespace

std::vector<Flag> with_scenario_flags(std::vector<Flag> flags) {
  for (Shortcut& shortcut : shortcuts()) flags.push_back(std::move(shortcut.flag));
  flags.push_back({"--set", "KEY=VALUE", "Set any scenario key, as in catalog.wavelengths=80"});
  return flags;
}

std::vector<Override> overrides_of(const Arguments& arguments) {
  std::vector<Override> overrides;
  for (const auto& [key, flag] : shortcuts()) {
    if (const auto text = arguments.last(flag.name)) {
      overrides.push_back(Override::from_flag(flag.name, key, *text));
    }
  }
  for (const std::string& assignment : arguments.all("--set")) {
    overrides.push_back(Override::from_assignment(assignment));
  }
  return overrides;
}

Scenario load_scenario(const Arguments& arguments, const Outputs& outputs) {
  Diagnostics diagnostics;
  Scenario scenario = read_scenario(arguments.operand, overrides_of(arguments), diagnostics);
  outputs.refuse_to_overwrite_inputs();
  return scenario;
}

ScenarioFile load_scenario_file(const Arguments& arguments, Diagnostics& diagnostics) {
  ScenarioFile file = read_scenario_file(arguments.operand, overrides_of(arguments), diagnostics);
  if (file.lack_of_demands)
    diagnostics.warnings.insert(diagnostics.warnings.begin(), *file.lack_of_demands);
  print_warnings(diagnostics.warnings);
  return file;
}

Document flags_as_map(const Arguments& arguments, const char* command) {
  Document flags = Document::blank({command});
  for (const auto& [flag, values] : arguments.flags) {
    if (!values.empty()) Override::from_flag(flag, flag.substr(2), values.back()).apply(flags);
  }
  return flags;
}

}  // namespace wdmplan::cli
