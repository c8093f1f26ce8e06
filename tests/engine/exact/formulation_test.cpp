#include "engine/exact/formulation.hpp"

#include <gmock/gmock.h>

#include <sstream>

#include "engine/exact/program_files.hpp"
#include "engine/planner/planner.hpp"
#include "engine/verify/verify.hpp"
#include "tests/engine/exact/cases.hpp"

namespace wdmplan::testing {
namespace {

using Sense = IntegerProgram::Sense;

TEST(Formulation, EveryPlanIsASolutionAtItsOwnCostAndDecodesToAValidPlan) {
  int checked = 0;
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Scenario scenario = scenario_of(random_case(dice, 7, 12, 12));
    scenario.options.settings.algorithm =
        dice.pick({Algorithm::min_hop, Algorithm::greedy, Algorithm::search});
    scenario.options.settings.iterations = 100;
    Plan plan = make_plan(scenario);
    if (plan.status == Status::incomplete) continue;
    const Design original = plan.design;
    plan.status = Status::feasible;
    ++checked;

    for (const FormulationKind kind : {FormulationKind::strong, FormulationKind::paper}) {
      const auto formulation = scenario.instance.model->formulate(scenario.instance, kind);
      const IntegerProgram& program = formulation->build(&original);
      const Values values = formulation->encode(original);
      ASSERT_TRUE(program.is_feasible(values));
      EXPECT_NEAR(program.cost(values), original.cost.to_double(), 1e-6);
      EXPECT_LE(formulation->round_up(original.cost.to_double() - 1e-7), original.cost);

      plan.design = formulation->decode(values);
      Diagnostics diagnostics;
      EXPECT_TRUE(verify(plan, diagnostics).empty());
      EXPECT_LE(plan.design.cost, original.cost);
    }
  }
  EXPECT_GT(checked, 60);
}

TEST(Formulation, TooLargeAProgramIsRefusedBeforeItIsBuilt) {
  Case input{make_network(3, {{0, 1}, {1, 2}, {0, 2}})};
  input.network.links[LinkId(0)].risk_groups = {"duct"};
  input.add_demand(0, 1, 100'000'000);
  const auto check = [&input](Protection protection) {
    input.protection = protection;
    const Instance instance = scenario_of(input).instance;
    require_memory(*instance.model->formulate(instance, FormulationKind::strong), Purpose::solve);
  };
  // Only risk groups need variables for each wavelength.
  EXPECT_NO_THROW(check(Protection::node));
  EXPECT_THROW(check(Protection::srlg), InputError);
}

TEST(ProgramFiles, StateEveryBoundAndTheConstant) {
  IntegerProgram program(100.5);
  const VariableId x = program.add_variable("x", 4, 3);
  const VariableId y = program.add_variable("y", 1);
  program.add_row("need", {{x, 2}, {y, -1}}, Sense::at_least, 5);
  program.add_row("void", {{x, 0}}, Sense::equal, 2);

  std::ostringstream lp;
  write_lp(lp, program);
  EXPECT_EQ(lp.str(), R"(Minimize
 cost: + 100.5 constant + 3 x
Subject To
 need: + 2 x - y >= 5
 void: + constant = 3
Bounds
 1 <= constant <= 1
 0 <= x <= 4
 0 <= y <= 1
Generals
 constant
 x
 y
End
)");
  std::ostringstream mps;
  write_mps(mps, program);
  EXPECT_THAT(mps.str(),
              ::testing::HasSubstr(
                  " constant cost 100.5\n constant void 1\n x cost 3\n x need 2\n y need -1\n"));
  EXPECT_THAT(mps.str(), ::testing::HasSubstr(
                             " LO bounds constant 1\n UP bounds constant 1\n UP bounds x 4\n"));
}

}  // namespace
}  // namespace wdmplan::testing
