#include <fmt/core.h>

#include <iostream>

#include "engine/cli/command.hpp"
#include "engine/cli/diff_output.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/cli/verified_plan.hpp"

namespace wdmplan::cli {
namespace {

Exit run_diff(const Arguments& arguments) {
  const std::optional<Plan> old = load_verified_plan(arguments.operand);
  const std::optional<Plan> plan = load_verified_plan(arguments.second_operand);
  if (!old || !plan) return Exit::failed;
  if (old->instance.model->name() != plan->instance.model->name()) {
    throw InputError(
        arguments.second_operand,
        fmt::format("this is a plan of the model {}, and {} is one of {}; `diff` compares two "
                    "plans of one model",
                    plan->instance.model->name(), arguments.operand, old->instance.model->name()));
  }
  const PlanDiff diff = compare_plans(*old, *plan);
  if (arguments.last("--json")) {
    write_diff_json(std::cout, *old, *plan, diff);
  } else {
    print_summary(std::cout, summarise_diff(*old, *plan, diff));
  }
  return Exit::done;
}

}  // namespace

Command diff_command() {
  return {.name = "diff",
          .summary = "Compare two plans: cost, equipment to add and to free, and demands",
          .operand_name = "OLD",
          .operand_help = "The earlier plan",
          .flags = {{"--json", "", "Print JSON"}},
          .example = "wdmplan diff 2026.json 2027.json",
          .run = run_diff,
          .second_operand_name = "NEW",
          .second_operand_help = "The later plan, of the same model"};
}

}  // namespace wdmplan::cli
