#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Upgrade : public PlanSandbox {
 protected:
  /// Lights AB and BC with one module each: 600 for the transponders, and 2 * 1,170.
  void SetUp() override {
    write("old.json",
          text_of(plan(kRing + "demands: [{from: A, to: C, amount: 6, path: [AB, BC]}]")));
  }
  const std::string scenario = kRing + "existing: old.json\n";
};

TEST_F(Upgrade, PaysOnlyForWhatIsNeededBeyondTheExistingEquipment) {
  // Twelve wavelengths need 6 more transponders at each end, and a second module on each old link.
  for (const char* algorithm : {"greedy", "gla", "search", "exact"}) {
    const Plan upgrade = plan(scenario + "demands: [{from: C, to: A, amount: 12}]",
                              {std::string("solve.algorithm=") + algorithm});
    EXPECT_EQ(upgrade.design.cost, Money::from_units(600 + 2 * 210)) << algorithm;
    EXPECT_EQ(upgrade.design.total_cost, Money::from_units(2940 + 1020));
    EXPECT_EQ(quantities(upgrade),
              (std::map<std::string, std::int64_t>{{"oxc_upgrade", 4}, {"transponder", 12}}));
  }
}

TEST_F(Upgrade, RecordsTheExistingEquipmentAndKeepsIdleEquipmentForTheNextOne) {
  const std::string second = text_of(plan(scenario + "demands: [{from: A, to: B, amount: 2}]"));
  write("old.json", second);
  EXPECT_EQ(violations_of(second), "");
  EXPECT_THAT(violations_of(replaced(second, R"("fibers": 1)", R"("fibers": 0)")),
              HasSubstr("wrong cost"));
  const Plan third = plan(scenario + "demands: [{from: A, to: C, amount: 6}]");
  EXPECT_EQ(third.design.cost, Money());
  EXPECT_EQ(third.design.total_cost, Money::from_units(2940 + 100));
}

TEST_F(Upgrade, SaysWhatItCannotUse) {
  load(replaced(scenario, "id: BC", "id: other"));
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("cannot be used: BC")));
  EXPECT_THAT(refusal(replaced(scenario, "BC, from: B", "BC, from: A")),
              HasSubstr("had other ends"));
  write("old.json", replaced(read("old.json"), R"("cost": 2940)", R"("cost": 1)"));
  EXPECT_THAT(refusal(scenario), HasSubstr("s.yaml:8: 'old.json' is not a valid plan: wrong cost"));
}

}  // namespace
}  // namespace wdmplan
