#include "tests/engine/cli/program.hpp"

namespace wdmplan {
namespace {

using testing::HasSubstr;

class GrowthCommands : public ProgramRunner {
 protected:
  void SetUp() override {
    write("ring.yaml", kRing + "demands: [{id: S1, from: A, to: B, amount: 9}]");
    write("forecast.yaml", "demands: [{from: A, to: B, amount: 2}]");
    ASSERT_EQ(run("plan ring.yaml --iterations 100 -o old.json"), 0);
  }
  const std::string growth =
      "ring.yaml --existing old.json --keep routes --add-demands --demands forecast.yaml";
};

TEST_F(GrowthCommands, PlanSaysWhatMovedAndDiffListsWhatToBuy) {
  ASSERT_EQ(run("plan " + growth + " --iterations 100 -o new.json"), 0);
  EXPECT_THAT(read("out"), HasSubstr("9 wavelengths in service: 0 moved, 0 no longer carried"));
  EXPECT_EQ(read("err"), "");

  // The old plan has 18 transponders and a lit link. Eleven wavelengths need 4 more, and a module.
  ASSERT_EQ(run("diff old.json new.json"), 0);
  for (const char* text :
       {"2,070 -> 2,480 (+410)", "AB: 2 x oxc_upgrade", "demand 1 (A - B): 2 wavelengths"})
    EXPECT_THAT(read("out"), HasSubstr(text));
  ASSERT_EQ(run("diff old.json new.json --json"), 0);
  for (const char* text :
       {R"("cost": [2070, 410])", R"("added": [1])", R"("removed": [])", R"("moved": [])"})
    EXPECT_THAT(read("out"), HasSubstr(text));
}

TEST_F(GrowthCommands, AConvertedScenarioDoesNotAddTheOldDemandsAgain) {
  write("ring.yaml", kRing + "demands: [{from: A, to: B, amount: 9}]");
  ASSERT_EQ(run("plan ring.yaml --iterations 100 -o old.json"), 0);
  ASSERT_EQ(run("convert " + growth + " -o whole.yaml"), 0);
  ASSERT_EQ(run("plan whole.yaml --iterations 100"), 0);
  EXPECT_THAT(read("out"), HasSubstr("2 demands, 11 wavelengths"));
}

TEST_F(GrowthCommands, DiffNeedsTwoValidPlansOfOneModel) {
  EXPECT_EQ(run("diff old.json"), 2);
  EXPECT_THAT(read("err"), HasSubstr("NEW is missing"));
  ASSERT_EQ(run("plan ring.yaml --model line --iterations 100 -o line.json"), 0);
  EXPECT_EQ(run("diff old.json line.json"), 2);
  EXPECT_THAT(read("err"), HasSubstr("two plans of one model"));
  write("wrong.json", replaced(read("old.json"), R"("cost": 2070)", R"("cost": 1)"));
  EXPECT_EQ(run("diff old.json wrong.json"), 1);
}

}  // namespace
}  // namespace wdmplan
