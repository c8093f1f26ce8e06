#include <algorithm>

#include "engine/cli/interrupt.hpp"
#include "engine/cli/progress_line.hpp"
#include "engine/cli/scenario_flags.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/comparison.hpp"
#include "engine/io/wording.hpp"

namespace wdmplan::cli {
namespace {

constexpr const char* kDefaultList = "min-hop,greedy,gla,search";

/// An interrupt ends the contestant at work, and skips those after it.
std::vector<ComparisonRow> run_all(const Instance& instance,
                                   std::span<const Contestant> contestants) {
  std::vector<ComparisonRow> rows;
  for (const Contestant& contestant : contestants) {
    ProgressLine line(Control::Clock::now());
    const Control control{
        .interrupt = &catch_interrupts(),
        .on_progress = [&line](const Progress& progress) { line.show(progress); }};
    rows.push_back(run_contestant(instance, contestant, control));
    if (control.interrupted()) break;
  }
  return rows;
}

Exit run(const Arguments& arguments) {
  const std::string path = arguments.last("--output").value_or("-");
  const OutputFile output = open_output(arguments, path);
  Remarks remarks;
  const Scenario scenario = load_scenario(arguments, remarks);
  const std::string list = arguments.last("--algorithms").value_or(kDefaultList);
  const std::vector<ComparisonRow> rows =
      run_all(scenario.instance, read_contestants(list, scenario.options));

  output.write([&](std::ostream& out) {
    if (arguments.last("--csv") || lower_case(path).ends_with(".csv")) {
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
      .operand_help = "A YAML scenario or an SNDlib native file",
      .flags = with_scenario_flags(
          {{"--algorithms", "A,B,C",
            std::string("Algorithms; highs, cplex or cbc alone; or exact:SOLVER (default ") +
                kDefaultList + ")"},
           {"--csv", "", "Write CSV, as for an output name that ends in .csv"},
           {"--output", "FILE", "The table (default: standard output)", "-o"}}),
      .example = "wdmplan compare configs/cost239.yaml --algorithms gla,search,cbc --time-limit 5",
      .run = run};
}

}  // namespace wdmplan::cli
