#include <fmt/core.h>

#include <array>
#include <iostream>

#include "engine/cli/scenario_flags.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/exact/formulation.hpp"
#include "engine/exact/program_files.hpp"
#include "engine/growth/pinned_scenario.hpp"
#include "engine/support/named.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

using Writer = void (*)(std::ostream&, const IntegerProgram&);
constexpr auto kFormats = std::to_array<Named<Writer>>({{"lp", write_lp}, {"mps", write_mps}});

Writer choose_format(const Arguments& arguments, const std::string& path, bool is_stream) {
  const std::string ending = is_stream ? "lp" : path.substr(path.rfind('.') + 1);
  const std::optional<std::string> flag = arguments.last("--format");
  const auto* format =
      std::ranges::find(kFormats, lower_case(flag.value_or(ending)), &Named<Writer>::name);
  if (format != kFormats.end()) return format->value;
  if (flag)
    throw InputError("--format", "unknown format " + in_quotes(*flag) + "; " +
                                     suggest(*flag, names_of(kFormats)));
  throw InputError(path, "the name must end in .lp or .mps, or --format must say which");
}

Exit run_export(const Arguments& arguments) {
  const std::string path = arguments.last("--output").value_or("-");
  Outputs outputs;
  const OutputFile output = outputs.add(path);
  const Scenario scenario = load_scenario(arguments, outputs);
  const Writer write = choose_format(arguments, path, output.is_standard_output());
  print_warnings(scenario.warnings);
  const Instance instance = with_pinned_parts(scenario.instance);
  const std::unique_ptr<Formulation> formulation =
      instance.model->formulate(instance, scenario.options.exact.formulation);
  require_memory(*formulation, Purpose::write);
  if (const auto restriction = formulation->restriction())
    print_warnings(
        std::array{"the program has " + *restriction + ", so its optimum is no lower bound"});
  const IntegerProgram& program = formulation->build(nullptr);
  output.write([&](std::ostream& out) { write(out, program); });

  if (!output.is_standard_output()) {
    print_line(
        std::cout,
        fmt::format("{}: {}, {}, {}", path, counted(std::ssize(program.variables()), "variable"),
                    counted(std::ssize(program.rows()), "row"),
                    counted(static_cast<std::int64_t>(program.term_count()), "nonzero")));
  }
  return Exit::done;
}

}  // namespace

Command export_command() {
  return {
      .name = "export",
      .summary = "Write the integer program for any solver",
      .operand_name = "INPUT",
      .operand_help = kInputHelp,
      .flags = with_scenario_flags(
          {{"--output", "FILE", "A name that ends in .lp or .mps (default: standard output)", "-o"},
           {"--format", "lp|mps", "The format, whatever the name"}}),
      .example = "wdmplan export configs/cost239.yaml -o cost239.mps",
      .run = run_export};
}

}  // namespace wdmplan::cli
