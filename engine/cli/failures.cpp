#include <fmt/core.h>

#include <ostream>

#include "engine/cli/command.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/cli/verified_plan.hpp"
#include "engine/failures/json.hpp"
#include "engine/failures/table.hpp"
#include "engine/support/number.hpp"
#include "engine/support/output_file.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

double outage_flag(const Arguments& arguments, const std::string& flag, double fallback) {
  const std::optional<std::string> text = arguments.last(flag);
  if (!text) return fallback;
  const std::optional<double> number = parse_number(*text);
  if (number && *number >= 0 && *number <= failures::Outages::kMost) return *number;
  throw InputError(flag, fmt::format("{} is not a number from 0 to {:.0f}; for example: {} {}",
                                     in_quotes(*text), failures::Outages::kMost, flag, fallback));
}

Exit run_failures(const Arguments& arguments) {
  failures::Outages outages;
  outages.cuts = outage_flag(arguments, "--cuts", outages.cuts);
  outages.repair_hours = outage_flag(arguments, "--repair-hours", outages.repair_hours);
  const std::optional<Plan> plan = load_verified_plan(arguments.operand);
  if (!plan) return Exit::failed;
  OutputFile("-").write([&](std::ostream& out) {
    if (arguments.last("--json")) {
      failures::write_json(out, *plan, outages);
    } else {
      for (const std::string& line : failures::table_lines(*plan, outages)) print_line(out, line);
    }
  });
  return Exit::done;
}

}  // namespace

Command failures_command() {
  return {.name = "failures",
          .summary = "Rank single failures by the traffic lost; give each demand's availability",
          .operand_name = "PLAN",
          .operand_help = "A plan file",
          .flags = {{"--json", "", "Print every failure and every demand, as JSON"},
                    {"--cuts", "NUMBER", "Fiber cuts per 1,000 km and year (default 2)"},
                    {"--repair-hours", "HOURS", "The time to repair a cut (default 12)"}},
          .example = "wdmplan failures plan.json --cuts 3 --repair-hours 8",
          .run = run_failures};
}

}  // namespace wdmplan::cli
