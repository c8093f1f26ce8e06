#include "engine/io/start_reader.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

class TwoLayerStart : public PlanSandbox {
 protected:
  /// Returns the first plan of a search that starts from `old`.
  Plan resumed(const Plan& old, Instance instance) {
    Scenario scenario{std::move(instance)};
    scenario.options.settings.iterations = 0;
    diagnostics = {};
    read_start(write("old.json", text_of(old)), scenario.instance, scenario.options.settings,
               diagnostics);
    return make_plan(scenario);
  }
};

TEST_F(TwoLayerStart, KeepsTheOtherRoutesWhenADemandChanges) {
  for (const char* example : {"grooming.yaml", "ip-over-wdm.yaml"}) {
    const Plan old = plan_example(example, {"solve.iterations=20000"});
    Instance smaller = old.instance;
    --smaller.demands[DemandId(0)].amount;
    const Plan after = resumed(old, smaller);
    EXPECT_EQ(diagnostics.warnings, std::vector<std::string>()) << example;
    EXPECT_LE(after.design.cost, old.design.cost) << example;
    EXPECT_LT(after.design.cost, solve_with(Algorithm::search, smaller, 0).design.cost) << example;

    Instance larger = old.instance;
    larger.demands[DemandId(0)].amount += 5;
    EXPECT_EQ(resumed(old, larger).status, Status::feasible) << example;
  }
}

TEST_F(TwoLayerStart, ReroutesALightpathWhoseLinkIsGone) {
  const std::string ring = "model: grooming\n" + kRing + "demands: [{from: A, to: C}]";
  const Plan old = plan(ring);
  const Plan after =
      resumed(old, load(replaced(ring, "    - {id: BC, from: B, to: C, km: 20}\n", "")).instance);
  EXPECT_THAT(text_of(old), testing::HasSubstr(R"("path": ["AB", "BC"])"));
  EXPECT_THAT(text_of(after), testing::HasSubstr(R"("path": ["DA", "CD"])"));
}

}  // namespace
}  // namespace wdmplan
