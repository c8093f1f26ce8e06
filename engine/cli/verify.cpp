#include <fmt/core.h>

#include <iostream>

#include "engine/cli/command.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

/// The limit is per rule, so that many violations of one rule do not hide the others.
constexpr int kShownPerRule = 20;

void print_violations(const std::string& path, const Violations& violations) {
  std::map<Rule, int> seen;
  std::int64_t hidden = 0;
  for (const Violation& violation : violations) {
    if (++seen[violation.rule] <= kShownPerRule) {
      print_line(std::cout, violation.to_string());
    } else {
      ++hidden;
    }
  }
  print_line(
      std::cout,
      fmt::format("{} is not valid: {}{}", path, counted(std::ssize(violations), "violation"),
                  hidden > 0 ? fmt::format(", {} not shown", grouped(hidden)) : ""));
}

Exit run_verify(const Arguments& arguments) {
  Diagnostics diagnostics;
  const PlanFile file = read_plan(arguments.operand, diagnostics);
  const Plan& plan = file.plan;
  const Violations violations = verify(file, diagnostics);
  print_warnings(diagnostics.warnings);
  if (!violations.empty()) {
    print_violations(arguments.operand, violations);
    return Exit::failed;
  }
  print_line(std::cout, fmt::format("{} is valid: {}, {}, cost {}", arguments.operand,
                                    name_of(kStatuses, plan.status),
                                    counted(std::ssize(plan.design.routes), "route"),
                                    grouped(plan.design.cost)));
  return Exit::done;
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .summary = "Recheck every rule and the price of a plan",
          .operand_name = "PLAN",
          .operand_help = "A plan file, from wdmplan or any other program",
          .example = "wdmplan verify plan.json",
          .run = run_verify};
}

}  // namespace wdmplan::cli
