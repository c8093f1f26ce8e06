#include <gmock/gmock.h>

#include "engine/exact/solver.hpp"
#include "engine/exact/solver_text.hpp"
#include "engine/planner/planner.hpp"
#include "tests/engine/exact/cases.hpp"

namespace wdmplan::testing {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

/// These run the real solvers, which `./dev test` installs. Only CPLEX is not on every platform.
class RealSolver : public ::testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    try {
      find_solver(GetParam());
    } catch (const InputError& missing) {
      if (GetParam() != std::string("cplex")) throw;
      GTEST_SKIP() << missing.what();
    }
  }

  static Plan solve(const Case& input, FormulationKind kind, bool warm_start) {
    Scenario scenario = scenario_of(input);
    scenario.options.settings.algorithm = Algorithm::exact;
    scenario.options.settings.iterations = 5;  // A start that is seldom optimal, and no time limit.
    scenario.options.threads = 1;
    scenario.options.exact = {GetParam(), kind, warm_start};
    return make_plan(scenario);
  }
};
INSTANTIATE_TEST_SUITE_P(Exact, RealSolver, ::testing::Values("highs", "cbc", "cplex"),
                         [](const auto& test) { return test.param; });

TEST_P(RealSolver, AgreesWithBruteForce) {
  // The search's own tests show that it reaches the optimum of these same cases.
  for (int seed = 0; seed < 40; ++seed) {
    const Case input = tiny_case(seed);
    const std::optional<Money> optimum = brute_force_optimum(input);
    for (const FormulationKind kind : {FormulationKind::strong, FormulationKind::paper}) {
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", kind " << static_cast<int>(kind));
      const Plan plan = solve(input, kind, seed % 4 == 0);
      if (!optimum) {
        EXPECT_THAT(plan.design.notes, Contains(HasSubstr("no complete plan exists")));
        continue;
      }
      EXPECT_THAT(plan.design.notes,
                  Contains(HasSubstr("found a plan of cost " + grouped(*optimum))));
      EXPECT_EQ(plan.status, Status::optimal);
      EXPECT_EQ(plan.design.cost, *optimum);
    }
  }
}

TEST_P(RealSolver, SolvesAScenarioWithNothingToRoute) {
  const Plan plan = solve({make_network(2, {{0, 1}})}, FormulationKind::strong, false);
  EXPECT_EQ(plan.status, Status::optimal);
  EXPECT_EQ(plan.design.cost, Money());
}

SolverReport report_after(const Solver& solver, std::initializer_list<const char*> lines) {
  SolverReport report;
  for (const char* line : lines) solver.read_line(split_words(line), report);
  return report;
}

TEST(SolverLogs, GiveTheBoundOfARunThatIsCutShort) {
  const SolverReport highs = report_after(
      highs_solver(),
      {" T  0  0  0  0.00%  17450.5  18040  3.27%  0  0  0  1200  0.4s",
       "  12  3  4  1.25%  17460  inf  inf  51  20  9  98k  5.0s", "  Gap  3.2% (tolerance: 0%)"});
  EXPECT_EQ(highs.bound, 17460);
  EXPECT_EQ(highs.cost, 18040);
  EXPECT_EQ(highs.verdict, SolverReport::Verdict::open);

  const SolverReport cbc = report_after(
      cbc_solver(),
      {"Cbc0010I After 100 nodes, 7 on tree, 1e+50 best solution, best possible 17441.2 (3.1 "
       "seconds)",
       "Cbc0005I Partial search - best objective 1e+50 (best possible 19000), took 9 iterations"});
  EXPECT_NEAR(cbc.bound.value(), 17441.2, 0.001);
  EXPECT_EQ(cbc.cost, std::nullopt);
}

TEST(SolverLogs, CbcsBoundIsNoMoreThanTheFigureThatItRounded) {
  const auto bound = [](const char* line) {
    return report_after(cbc_solver(), {line}).bound.value();
  };
  EXPECT_NEAR(bound("Continuous objective value is 1.10002e+09 - 0.1 seconds"), 1'100'014'500, 1);
  EXPECT_DOUBLE_EQ(bound("Lower bound:  25.960"), 25.9595);
  EXPECT_NEAR(bound("Cbc0010I After 0 nodes, best possible 1.0000001e+09"), 1'000'000'050, 0.01);
}

}  // namespace
}  // namespace wdmplan::testing
