#include "tests/engine/models/model_properties.hpp"

#include "tests/support/tiny_instances.hpp"

namespace wdmplan::testing {
namespace {

struct Family {
  const char* name;
  Instance (*make)(int seed);
};

void PrintTo(const Family& family, std::ostream* out) {
  *out << family.name;
}

class EveryModel : public PlanSandbox, public ::testing::WithParamInterface<Family> {};
INSTANTIATE_TEST_SUITE_P(Tiny, EveryModel,
                         ::testing::Values(Family{"grooming", tiny_grooming},
                                           Family{"waveband", tiny_waveband},
                                           Family{"ip_over_wdm", tiny_ip_over_wdm}),
                         [](const auto& test) { return test.param.name; });

TEST_P(EveryModel, TheSearchMeetsTheSolversOptimumAndItsBoundStaysBelow) {
  std::vector<double> ratios;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    if (const auto ratio = search_against_highs(GetParam().make(seed), 30'000))
      ratios.push_back(*ratio);
  }
  ASSERT_GT(ratios.size(), 15);
  EXPECT_THAT(ratios, ::testing::Each(1.0));
}

TEST_P(EveryModel, EveryAlgorithmsPlanSurvivesItsFileAndStartsTheSolver) {
  int complete = 0;
  for (int seed = 100; seed < 250; ++seed) {
    SCOPED_TRACE(seed);
    const Plan plan = solve_somehow(GetParam().make(seed), seed);
    EXPECT_EQ(violations_of(text_of(plan)), "");
    complete += expect_formulations_to_take(plan) ? 1 : 0;
  }
  EXPECT_GT(complete, 75);
}

TEST_P(EveryModel, ASearchResumesWhereAPlanEndedOnAnyNumberOfThreads) {
  for (int seed = 300; seed < 320; ++seed) {
    SCOPED_TRACE(seed);
    Scenario scenario{GetParam().make(seed), {.settings = {.iterations = 500}}};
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
