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
  const OutputFile output = open_output(arguments, path);
  Diagnostics diagnostics;
  const ScenarioFile file = load_scenario_file(arguments, diagnostics);
  output.write([&file](std::ostream& out) { write_scenario(out, file); });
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
          .summary = "Write any input as one scenario in YAML",
          .operand_name = "INPUT",
          .operand_help = kInputHelp,
          .flags = with_scenario_flags(
              {{"--output", "FILE", "The scenario (default: standard output)", "-o"}}),
          .example =
              "wdmplan convert configs/tables/links.csv --demands configs/tables/demands.csv -o "
              "net.yaml",
          .run = run_convert};
}

}  // namespace wdmplan::cli
