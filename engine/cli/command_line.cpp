#include "engine/cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <iostream>

#include "engine/support/input_error.hpp"
#include "engine/support/named.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

void declare(CLI::App& program, const Command& command) {
  CLI::App& app = *program.add_subcommand(command.name, command.summary);
  app.footer("Example:\n  " + command.example);
  for (const auto& [name, help] : command.operands()) app.add_option(name, CLI::callback_t(), help);
  for (const Flag& flag : command.flags) {
    const std::string names = (flag.short_name.empty() ? "" : flag.short_name + ',') + flag.name;
    if (flag.value_name.empty()) {
      app.add_flag(names)->description(flag.help);
    } else {
      app.add_option(names, CLI::callback_t(), flag.help)->type_name(flag.value_name)->take_all();
    }
  }
}

std::string overview(std::span<const Command> commands) {
  std::string text = "Examples:\n";
  for (const Command& command : commands) text += "  " + command.example + '\n';
  return text + "\nExit status: 0 done; 1 no complete plan, or a violation; 2 bad input or usage.";
}

/// Rejects unknown arguments. The parser lets them through, so that the error can suggest a fix.
void refuse_extras(const CLI::App& app, const Command& command) {
  std::vector<std::string> extras = app.remaining();
  std::erase(extras, "--");
  for (const std::string& extra : extras) {
    if (!extra.starts_with('-')) continue;
    const std::string flag = extra.substr(0, extra.find('='));
    Words flags = names_of(command.flags);
    flags.emplace_back("--help");
    throw InputError(command.name, "unknown flag " + in_quotes(flag) + "; " + suggest(flag, flags));
  }
  if (!extras.empty()) {
    throw InputError(
        command.name,
        in_quotes(extras.front()) + " is one argument too many; for example: " + command.example);
  }
}

void collect(const CLI::App& app, const Command& command, Arguments& arguments) {
  refuse_extras(app, command);
  for (const Flag& flag : command.flags) {
    arguments.flags[flag.name] = app.get_option(flag.name)->results();
  }
  const auto operand = [&](const std::string& name) -> std::string {
    if (name.empty()) return {};
    const auto& values = app.get_option(name)->results();
    if (values.empty())
      throw InputError(command.name, name + " is missing; for example: " + command.example);
    return values.front();
  };
  arguments.operand = operand(command.operand_name);
  arguments.second_operand = operand(command.second_operand_name);
}

}  // namespace

std::span<const Command> all_commands() {
  static const std::array commands{plan_command(),    verify_command(),   report_command(),
                                   diff_command(),    failures_command(), inspect_command(),
                                   convert_command(), compare_command(),  export_command(),
                                   sweep_command(),   generate_command(), docs_command()};
  return commands;
}

Exit dispatch(std::span<const Command> commands, int argc, const char* const* argv) {
  Arguments arguments{.start = std::chrono::steady_clock::now()};
  CLI::App program("Least-cost DWDM network design.", "wdmplan");
  program.allow_extras()->require_subcommand(0, 1);
  program.set_version_flag("--version", "wdmplan " WDMPLAN_VERSION);
  for (const Command& command : commands) declare(program, command);
  program.footer(overview(commands));
  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    program.exit(request);
    return Exit::done;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see wdmplan --help");
  }

  if (const auto extras = program.remaining(); !extras.empty()) {
    throw InputError("unknown command " + in_quotes(extras.front()) + "; " +
                     suggest(extras.front(), names_of(commands)));
  }
  for (const Command& command : commands) {
    if (!program.got_subcommand(command.name)) continue;
    collect(*program.get_subcommand(command.name), command, arguments);
    return command.run(arguments);
  }
  std::cerr << program.help();
  return Exit::bad_input;
}

}  // namespace wdmplan::cli
