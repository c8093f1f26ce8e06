// What must hold for every registered model, on tiny instances.

#include "engine/exact/formulation.hpp"

#include "engine/models/registry.hpp"
#include "tests/engine/plans.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan::testing {
namespace {

/// The plan is a solution of both formulations, and decodes to a valid plan that is no dearer.
/// Returns whether it is complete.
bool expect_formulations_to_take(Plan plan) {
  if (plan.status == Status::incomplete) return false;
  plan.status = Status::feasible;
  const Design original = plan.design;
  for (const FormulationKind kind : {FormulationKind::strong, FormulationKind::paper}) {
    const auto formulation = plan.instance.model->formulate(plan.instance, kind);
    const IntegerProgram& program = formulation->build(&original);
    const Values values = formulation->encode(original);
    EXPECT_TRUE(program.is_feasible(values));
    plan.design = formulation->decode(values);
    Diagnostics diagnostics;
    EXPECT_TRUE(verify(plan, diagnostics).empty());
    if (formulation->restriction()) continue;
    EXPECT_NEAR(program.cost(values), plan.design.cost.to_double(), 1e-5);
    EXPECT_LE(plan.design.cost, original.cost);
  }
  return true;
}

/// Any algorithm but `exact`, by the seed.
Plan solve_somehow(Instance instance, int seed) {
  constexpr std::array kAny{Algorithm::min_hop, Algorithm::greedy, Algorithm::gla, Algorithm::k_gla,
                            Algorithm::search};
  return solve_with(kAny[seed % kAny.size()], std::move(instance), 300);
}

class EveryModel : public PlanSandbox, public ::testing::WithParamInterface<std::string_view> {};
INSTANTIATE_TEST_SUITE_P(Tiny, EveryModel, ::testing::ValuesIn(names_of(model_kinds())),
                         [](const auto& test) {
                           std::string name(test.param);
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST_P(EveryModel, TheSearchMeetsTheSolversOptimumAndItsBoundStaysBelow) {
  int compared = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = tiny_instance(GetParam(), seed);
    const Plan exact = solve_with_highs(instance);
    ASSERT_NE(exact.status, Status::feasible);
    const bool has_optimum = exact.status == Status::optimal;
    const std::int64_t iterations = instance.network.nodes.size() > 5 ? 300'000 : 30'000;
    const Plan search = solve_with(Algorithm::search, instance, has_optimum ? iterations : 200);
    EXPECT_EQ(search.status == Status::incomplete, !has_optimum);
    if (!has_optimum) continue;
    ++compared;

    EXPECT_EQ(search.design.cost.to_string(), exact.design.cost.to_string());
    ASSERT_TRUE(search.design.lower_bound.has_value());
    EXPECT_LE(*search.design.lower_bound, exact.design.cost);
  }
  EXPECT_GT(compared, 15);
}

TEST_P(EveryModel, EveryMoveIsCountedUnderItsKind) {
  std::int64_t accepted = 0;
  double gain = 0;
  for (int seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    MoveStats stats;
    const Plan plan =
        make_plan({tiny_instance(GetParam(), seed), {.settings = {.iterations = 400}}},
                  {.move_stats = &stats});
    std::int64_t tries = 0;

    for (const MoveStats::Row& row : stats.rows()) {
      EXPECT_LE(row.new_bests, row.accepted);
      EXPECT_LE(row.accepted, row.tries);
      tries += row.tries;
      accepted += row.accepted;
      EXPECT_TRUE(row.accepted > 0 || row.gain == 0);
      gain += row.gain;
    }
    // The search ends early if it meets its bound, or if nothing can be routed.
    EXPECT_LE(tries, 400);
    if (plan.status == Status::feasible) {
      EXPECT_EQ(tries, 400);
    }
  }
  EXPECT_GT(accepted, 100);
  EXPECT_GT(gain, 0);
}

TEST(LineFormulation, TakesThePlansOfThePapersMethodAsAStart) {
  int complete = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const LineCase input = tiny_line_case(seed);
    const Instance instance{
        line::make_model({input.catalog, input.architecture, line::LineDesign::per_link}),
        input.network, input.demands, input.protection};
    complete += expect_formulations_to_take(solve_somehow(instance, seed)) ? 1 : 0;
  }
  EXPECT_GT(complete, 15);
}

TEST_P(EveryModel, EveryAlgorithmsPlanSurvivesItsFileAndStartsTheSolver) {
  int complete = 0;
  for (int seed = 100; seed < 250; ++seed) {
    SCOPED_TRACE(seed);
    const Plan plan = solve_somehow(tiny_instance(GetParam(), seed), seed);
    EXPECT_EQ(violations_of(text_of(plan)), "");
    complete += expect_formulations_to_take(plan) ? 1 : 0;
  }
  EXPECT_GT(complete, 75);
}

TEST_P(EveryModel, ASearchResumesWhereAPlanEndedOnAnyNumberOfThreads) {
  for (int seed = 300; seed < 320; ++seed) {
    SCOPED_TRACE(seed);
    Scenario scenario{tiny_instance(GetParam(), seed), {.settings = {.iterations = 500}}};
    const Plan first = make_plan(scenario);
    scenario.options.threads = 1;
    EXPECT_EQ(make_plan(scenario).design.routes, first.design.routes);
    if (first.status == Status::incomplete) continue;
    scenario.options.settings = {
        .iterations = 0, .start = first.design.routes, .start_details = first.design.details};
    EXPECT_LE(make_plan(scenario).design.cost, first.design.cost);
  }
}

}  // namespace
}  // namespace wdmplan::testing
