#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace wdmplan::cli {

enum class Exit {
  done = 0,
  failed = 1,  ///< There is no complete plan, or a plan breaks a rule.
  bad_input = 2,
};

struct Flag {
  std::string name;        ///< "--output".
  std::string value_name;  ///< "FILE"; empty for a switch.
  std::string help;
  std::string short_name;                 ///< "-o", or empty.
  std::vector<std::string_view> choices;  ///< For completion.
};

/// The parsed arguments of a command.
struct Arguments {
  std::chrono::steady_clock::time_point start;  ///< Of the program.
  std::string operand;
  std::string second_operand;
  std::map<std::string, std::vector<std::string>> flags;  ///< By long name, with values in order.

  [[nodiscard]] std::span<const std::string> all(const std::string& flag) const {
    const auto found = flags.find(flag);
    return found == flags.end() ? std::span<const std::string>() : found->second;
  }
  [[nodiscard]] std::optional<std::string> last(const std::string& flag) const {
    return all(flag).empty() ? std::nullopt : std::optional(all(flag).back());
  }
};

/// A command as plain data, so that only `command_line.cpp` has to compile the parser library.
struct Command {
  std::string name;
  std::string summary;
  std::string operand_name;  ///< Empty if it takes none.
  std::string operand_help;
  std::vector<Flag> flags;
  std::string example;
  Exit (*run)(const Arguments&);
  std::string second_operand_name;  ///< Empty unless it takes two.
  std::string second_operand_help;

  /// Returns the name and the help of each operand that it takes.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> operands() const {
    std::vector<std::pair<std::string, std::string>> all{
        {operand_name, operand_help}, {second_operand_name, second_operand_help}};
    std::erase_if(all, [](const auto& operand) { return operand.first.empty(); });
    return all;
  }
};

std::span<const Command> all_commands();

// Each command is defined in a file of its own.
Command plan_command();
Command verify_command();
Command diff_command();
Command inspect_command();
Command convert_command();
Command compare_command();
Command export_command();
Command generate_command();
Command sweep_command();
Command report_command();
Command failures_command();
Command docs_command();

}  // namespace wdmplan::cli
