#include "engine/report/report.hpp"

#include <filesystem>
#include <iostream>

#include "engine/cli/command.hpp"
#include "engine/cli/outputs.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/cli/verified_plan.hpp"

namespace wdmplan::cli {
namespace {

Exit run_report(const Arguments& arguments) {
  const std::optional<std::string> format = arguments.last("--format");
  const std::string path =
      arguments.last("--output").value_or(format.value_or("html") == "html" ? "report.html" : "-");
  Outputs outputs;
  const OutputFile output = outputs.add(path);
  FilesRead::record(arguments.operand);
  outputs.refuse_to_overwrite_inputs();
  const report::Writer write = report::writer_for(format, path);
  std::error_code error;
  if (std::filesystem::is_directory(arguments.operand, error)) {
    const std::string results = std::filesystem::path(arguments.operand) / "results.csv";
    if (!std::filesystem::exists(results, error))
      throw InputError(arguments.operand,
                       "this folder has no results.csv; run its sweep to the end first");
    if (write != report::write_html)
      throw InputError(path, "the report of a sweep is HTML; its tables are CSV already");
    FilesRead::record(results);
    outputs.refuse_to_overwrite_inputs();
    output.write([&](std::ostream& out) { report::write_sweep_html(out, arguments.operand); });
  } else {
    const std::optional<Plan> plan = load_verified_plan(arguments.operand);
    if (!plan) return Exit::failed;
    output.write([&](std::ostream& out) { write(out, *plan); });
  }
  if (!output.is_standard_output()) print_line(std::cout, "wrote " + path);
  return Exit::done;
}

}  // namespace

Command report_command() {
  return {
      .name = "report",
      .summary = "Show a plan or a sweep as one page; or write its map, bill or routes",
      .operand_name = "PLAN",
      .operand_help = "A plan file, or the folder of a sweep",
      .flags =
          {{"--output", "FILE", "Ends in .html, .svg, .geojson or .csv (default report.html)",
            "-o"},
           {"--format", "NAME",
            "html, svg, geojson, geojson-routes, bill, routes or lightpaths, whatever the name"}},
      .example = "wdmplan report plan.json -o plan.html",
      .run = run_report};
}

}  // namespace wdmplan::cli
