#include <iostream>

#include "engine/cli/command.hpp"
#include "engine/cli/interrupt.hpp"
#include "engine/cli/progress_line.hpp"
#include "engine/cli/scenario_flags.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/planner/planner.hpp"
#include "engine/planner/summary.hpp"
#include "engine/report/report.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/support/output_file.hpp"

namespace wdmplan::cli {
namespace {

Plan solve_with_progress(Scenario scenario, Control::Clock::time_point start,
                         MoveStats& move_stats) {
  ProgressLine line(start);
  Control control{.move_stats = &move_stats};
  control.interrupt = &catch_interrupts();
  control.on_progress = [&line](const Progress& progress) { line.show(progress); };
  return make_plan(std::move(scenario), std::move(control), start);
}

Exit run_plan(const Arguments& arguments) {
  const std::string path = arguments.last("--output").value_or("plan.json");
  Outputs outputs;
  const OutputFile output = outputs.add(path);
  std::vector<std::pair<OutputFile, report::Writer>> reports;
  for (const std::string& name : arguments.all("--report")) {
    OutputFile file = outputs.add(name, "--report");
    reports.emplace_back(std::move(file), report::writer_for(std::nullopt, name));
  }
  Scenario scenario = load_scenario(arguments, outputs);
  refuse_false_plan_ending(path);
  std::vector<std::string> warnings = scenario.warnings;
  if (arguments.last("--solver") && scenario.options.settings.algorithm != Algorithm::exact)
    warnings.emplace_back("--solver has no effect without --algorithm exact");
  print_warnings(warnings, "the plan lists all under `warnings`");
  MoveStats move_stats;
  const Plan plan = solve_with_progress(std::move(scenario), arguments.start, move_stats);
  print_warnings(plan.design.warnings);
  output.write([&plan](std::ostream& out) { write_plan(out, plan); });
  for (const auto& one : reports)
    one.first.write([&](std::ostream& out) { one.second(out, plan); });

  std::vector<SummaryRow> summary_rows = summarise(plan);
  if (!output.is_standard_output()) summary_rows.push_back({"Plan", path});
  add_rows(summary_rows, "Report", arguments.all("--report"));
  if (arguments.last("--move-stats")) add_rows(summary_rows, "Moves", move_table(move_stats));
  print_summary(output.is_standard_output() ? std::cerr : std::cout, summary_rows);
  return plan.status == Status::incomplete ? Exit::failed : Exit::done;
}

}  // namespace

Command plan_command() {
  return {.name = "plan",
          .summary = "Design the network, verify the plan and write it",
          .operand_name = "INPUT",
          .operand_help = kInputHelp,
          .flags = with_scenario_flags(
              {{"--output", "FILE", "The plan (default plan.json; - for standard output)", "-o"},
               {"--report", "FILE", "Also write a report, as `wdmplan report` does; repeatable"},
               {"--move-stats", "",
                "Also print how often each move of the search was tried, and its gain"}}),
          .example = "wdmplan plan configs/cost239.yaml --protection link -o plan.json",
          .run = run_plan};
}

}  // namespace wdmplan::cli
