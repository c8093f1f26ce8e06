#include <fmt/core.h>

#include <iostream>

#include "engine/cli/scenario_flags.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/io/scenario_writer.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

Exit run_convert(const Arguments& arguments) {
  const std::string path = arguments.last("--output").value_or("-");
  Outputs outputs;
  const OutputFile output = outputs.add(path);
  Diagnostics diagnostics;
  const ScenarioFile file = load_scenario_file(arguments, diagnostics);
  outputs.refuse_to_overwrite_inputs();
  refuse_false_ending(path, {"yaml", "yml", "json"},
                      "`convert` writes a scenario, so end the name in .yaml or .json");
  const auto write = ending_of(path) == "json" ? write_scenario_json : write_scenario;
  output.write([&](std::ostream& out) { write(out, file); });
  if (output.is_standard_output()) return Exit::done;
  const Instance& instance = file.scenario.instance;
  print_line(std::cout, fmt::format("{}: {}, {}, {}", path,
                                    counted(std::ssize(instance.network.nodes), "node"),
                                    counted(std::ssize(instance.network.links), "link"),
                                    counted(std::ssize(instance.demands), "demand")));
  return Exit::done;
}

}  // namespace

Command convert_command() {
  return {.name = "convert",
          .summary = "Write any input as one scenario in YAML or JSON",
          .operand_name = "INPUT",
          .operand_help = kInputHelp,
          .flags = with_scenario_flags(
              {{"--output", "FILE", "Ends in .yaml or .json (default: YAML on standard output)",
                "-o"}}),
          .example =
              "wdmplan convert configs/tables/links.csv --demands configs/tables/demands.csv -o "
              "net.yaml",
          .run = run_convert};
}

}  // namespace wdmplan::cli
