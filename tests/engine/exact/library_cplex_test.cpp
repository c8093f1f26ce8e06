#include <gmock/gmock.h>

#include <wdmplan/wdmplan.hpp>

#include "engine/exact/solver.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

TEST(SharedLibrary, FindsTheRunnerOfCplex) {
  const std::string missing = input_error_of([] { find_solver("cplex"); });
  if (missing.find("not on PATH") != std::string::npos) GTEST_SKIP() << missing;
  api::Scenario scenario;
  scenario.add_node("A").add_node("B").add_link("L", "A", "B").add_demand("A", "B", 1);
  scenario.set("solve.algorithm", "exact").set("solve.solver", "cplex");
  const api::Plan plan = scenario.set("solve.warm_start", "false").solve();
  EXPECT_EQ(plan.status(), "optimal");
  EXPECT_EQ(plan.cost(), 2 * (50 + 480 + 105));
}

}  // namespace
}  // namespace wdmplan
