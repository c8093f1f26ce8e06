#include <fmt/core.h>

#include <algorithm>

#include "engine/cli/interrupt.hpp"
#include "engine/cli/progress_line.hpp"
#include "engine/cli/scenario_flags.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/models/registry.hpp"
#include "engine/planner/comparison.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

constexpr const char* kDefaultList = "min-hop,greedy,gla,search";

/// Returns the default list of algorithms: only the scenario's own if `--algorithm` or
/// `--architectures` is given.
std::string default_list(const Arguments& arguments, const SolveOptions& options) {
  const bool is_chosen = arguments.last("--architectures") || arguments.last("--algorithm");
  return std::string(is_chosen ? name_of(kAlgorithms, options.settings.algorithm) : kDefaultList);
}

/// Returns a copy of the instance for each requested architecture.
std::vector<Instance> in_architectures(const Arguments& arguments, Instance instance) {
  const std::optional<std::string> list = arguments.last("--architectures");
  if (!list) return {std::move(instance)};
  const ModelKind& kind =
      *std::ranges::find(model_kinds(), instance.model->name(), &ModelKind::name);
  if (kind.architectures.empty())
    throw InputError("--architectures", fmt::format("the model {} has only one", kind.name));
  std::vector<Instance> instances;
  for (const std::string_view name : *list == "all" ? kind.architectures : split_at(*list, ", ")) {
    std::vector<Override> overrides = overrides_of(arguments);
    overrides.push_back(Override::from_flag("--architectures", "architecture", name));
    Diagnostics shown_already;
    instances.push_back(read_scenario(arguments.operand, overrides, shown_already).instance);
  }
  if (instances.empty()) throw InputError("--architectures", "the list is empty; for example: all");
  return instances;
}

/// Runs each contestant on each instance. An interrupt ends the running one, and skips the rest.
std::vector<ComparisonRow> run_all(std::span<const Instance> instances,
                                   std::span<const Contestant> contestants) {
  std::vector<ComparisonRow> rows;
  for (const Instance& instance : instances) {
    for (const Contestant& contestant : contestants) {
      ProgressLine line(Control::Clock::now());
      const Control control{
          .interrupt = &catch_interrupts(),
          .on_progress = [&line](const Progress& progress) { line.show(progress); }};
      rows.push_back(run_contestant(instance, contestant, control));
      if (control.interrupted()) return rows;
    }
  }
  return rows;
}

Exit run_compare(const Arguments& arguments) {
  const std::string path = arguments.last("--output").value_or("-");
  Outputs outputs;
  const OutputFile output = outputs.add(path);
  const Scenario scenario = load_scenario(arguments, outputs);
  refuse_false_ending(path, {"csv"}, "the table is CSV or text, so end the name in .csv or .txt");
  print_warnings(scenario.warnings);
  const std::string list =
      arguments.last("--algorithms").value_or(default_list(arguments, scenario.options));
  const std::vector<ComparisonRow> rows = run_all(in_architectures(arguments, scenario.instance),
                                                  read_contestants(list, scenario.options));

  output.write([&](std::ostream& out) {
    if (arguments.last("--csv") || ending_of(path) == "csv") {
      write_comparison_csv(out, rows);
    } else {
      for (const std::string& line : comparison_table(rows)) print_line(out, line);
    }
  });
  return std::ranges::any_of(rows, [](const ComparisonRow& row) { return row.cost.has_value(); })
             ? Exit::done
             : Exit::failed;
}

}  // namespace

Command compare_command() {
  return {
      .name = "compare",
      .summary = "Run algorithms and solvers in turn, each under the same time limit",
      .operand_name = "INPUT",
      .operand_help = kInputHelp,
      .flags = with_scenario_flags(
          {{"--algorithms", "A,B,C",
            std::string("Algorithms; highs, cplex or cbc alone; or exact:SOLVER (default ") +
                kDefaultList + ")"},
           {"--architectures", "A,B|all", "Run them in each of these architectures of the model"},
           {"--csv", "", "Write CSV, as for an output name that ends in .csv"},
           {"--output", "FILE", "The table (default: standard output)", "-o"}}),
      .example = "wdmplan compare configs/cost239.yaml --algorithms gla,search,cbc --time-limit 5",
      .run = run_compare};
}

}  // namespace wdmplan::cli
