#pragma once

#include <map>
#include <sstream>

#include "engine/io/plan_reader.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/planner/planner.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/verify/verify.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan {

inline std::string text_of(const Plan& plan) {
  std::ostringstream text;
  write_plan(text, plan);
  return text.str();
}

/// The quantity of each item on the bill.
inline std::map<std::string, std::int64_t> quantities(const Plan& plan) {
  std::map<std::string, std::int64_t> sums;
  for (const BillLine& line : plan.design.bill) sums[line.item] += line.quantity;
  return sums;
}

/// HiGHS alone, with no time limit.
inline Plan solve_with_highs(Instance instance, FormulationKind kind = FormulationKind::strong) {
  Scenario scenario{std::move(instance)};
  scenario.options.settings.algorithm = Algorithm::exact;
  scenario.options.settings.iterations = 0;
  scenario.options.threads = 1;
  scenario.options.exact = {"highs", kind, false};
  return make_plan(scenario);
}

inline Plan solve_with(Algorithm algorithm, Instance instance, std::int64_t iterations) {
  Scenario scenario{std::move(instance)};
  scenario.options.settings.algorithm = algorithm;
  scenario.options.settings.iterations = iterations;
  scenario.options.settings.k = 3;
  return make_plan(scenario);
}

/// A sandbox that plans scenarios, and verifies plan files.
class PlanSandbox : public Sandbox {
 protected:
  /// Plans a scenario's text, with `--set` assignments. The search gets a fixed amount of work.
  Plan plan(const std::string& text, std::vector<std::string> assignments = {}) {
    assignments.insert(assignments.begin(), "solve.iterations=4000");
    return make_plan(load(text, assignments));
  }
  Plan plan_example(const std::string& name, std::vector<std::string> assignments = {}) {
    assignments.insert(assignments.begin(), "solve.iterations=4000");
    std::vector<Override> overrides;
    overrides.reserve(assignments.size());
    for (const std::string& one : assignments) overrides.push_back(Override::from_assignment(one));
    return make_plan(read_scenario(WDMPLAN_CONFIGS "/" + name, overrides, diagnostics));
  }

  /// What `verify` says of a plan's text, a line for each violation.
  std::string violations_of(const std::string& text) {
    auto [saved, violations] = read_plan(write("checked.json", text), diagnostics);
    if (violations.empty()) violations = verify(saved, diagnostics);
    std::string lines;
    for (const Violation& violation : violations) lines += violation.to_string() + '\n';
    return lines;
  }
};

}  // namespace wdmplan
