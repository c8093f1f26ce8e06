#include "engine/cli/verified_plan.hpp"

#include <iostream>

#include "engine/cli/terminal.hpp"
#include "engine/io/plan_reader.hpp"

namespace wdmplan::cli {

std::optional<Plan> load_verified_plan(const std::string& path) {
  Diagnostics diagnostics;
  PlanFile file = read_plan(path, diagnostics);
  const Violations violations = verify(file, diagnostics);
  print_warnings(diagnostics.warnings);
  if (violations.empty()) return std::move(file.plan);
  print_line(std::cerr, "error: " + path + " is not valid (" + violations.front().to_string() +
                            "); `wdmplan verify` lists all");
  return std::nullopt;
}

}  // namespace wdmplan::cli
