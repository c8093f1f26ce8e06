#include "engine/core/vocabulary.hpp"
#include "engine/models/line/model.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;
using Quantities = std::map<std::string, std::int64_t>;

using LinePlan = PlanSandbox;

const std::string kExample = "six-node-line.yaml";
/// One link whose PMD needs a regenerator: 2 * 2 * 300 is above 900.
const std::string kSpur = R"(model: line
network:
  nodes: [A, B]
  links: [{id: L, from: A, to: B, km: 300, huts: [100, 150, 230], pmd: 2}]
demands: [{from: A, to: B, amount: 10}]
)";

TEST_F(LinePlan, ThePapersExampleCostsWhatItPublished) {
  const Plan opaque = plan_example(kExample, {"architecture=opaque"});
  EXPECT_EQ(opaque.design.cost, Money::from_units(109'500));
  EXPECT_EQ(quantities(opaque), (Quantities{{"terminal", 1306}, {"amplifier", 38}, {"mux", 18}}));

  const Plan per_link = plan_example(kExample, {"solve.line_design=per-link"});
  EXPECT_EQ(per_link.design.cost, Money::from_units(93'390));
  EXPECT_EQ(quantities(per_link),
            (Quantities{{"terminal", 836}, {"regenerator", 142}, {"amplifier", 39}, {"mux", 20}}));
  EXPECT_THAT(text_of(per_link), AllOf(HasSubstr(R"("regenerators": [{"node": "N3"}])"),
                                       HasSubstr(R"("regenerators": [{"link": "L56", "km": 125}])"),
                                       HasSubstr(R"("site": "L56 km 125")")));
}

TEST_F(LinePlan, TheJointDesignRegeneratesAtANodeAndSavesTheHutsEquipment) {
  for (const auto& algorithm : kAlgorithms) {
    const Plan joint = plan_example(kExample, {"solve.algorithm=" + std::string(algorithm.name)});
    EXPECT_EQ(joint.design.cost, Money::from_units(92'710)) << algorithm.name;
    EXPECT_EQ(joint.status == Status::optimal, algorithm.value == Algorithm::exact);
  }
}

TEST_F(LinePlan, SplitsDemandsToFillTheSizesAsThePaperDoes) {
  const std::string free =
      "demands=[{from: N1, to: N3, amount: 82}, {from: N2, to: N3, amount: 93}, "
      "{from: N2, to: N4, amount: 101}, {from: N4, to: N5, amount: 142}]";
  EXPECT_EQ(plan_example(kExample, {"architecture=opaque", free}).design.cost,
            Money::from_units(109'500));

  // The paper's program has only some of the choices, so its optimum proves nothing.
  const Plan paper = plan_example(kExample, {"architecture=opaque", free, "solve.algorithm=exact",
                                             "solve.formulation=paper", "solve.warm_start=false"});
  EXPECT_EQ(paper.design.cost, Money::from_units(109'500));
  EXPECT_EQ(paper.design.lower_bound, std::nullopt);
  EXPECT_THAT(paper.design.notes, Contains(HasSubstr("no lower bound")));
}

TEST_F(LinePlan, ThePapersUpgradeVerifiesAloneAndCanBeUpgradedInTurn) {
  const std::string old =
      write("old.json", text_of(plan_example(kExample, {"architecture=opaque"})));
  const Plan upgrade = plan_example("six-node-line-growth.yaml", {"existing=" + old});
  EXPECT_EQ(upgrade.design.cost, Money::from_units(9'725));
  EXPECT_EQ(upgrade.design.total_cost, Money::from_units(119'225));
  EXPECT_EQ(quantities(upgrade),
            (Quantities{{"terminal", 1389 - 1306}, {"amplifier", 51 - 38}, {"mux", 24 - 18}}));

  write("old.json", text_of(upgrade));
  EXPECT_EQ(violations_of(read("old.json")), "");
  // The first demands need nothing that does not stand by now.
  const Plan again = plan_example(kExample, {"architecture=opaque", "existing=" + old});
  EXPECT_EQ(again.design.cost, Money());
  EXPECT_EQ(again.design.total_cost, Money::from_units(119'225));
  EXPECT_EQ(again.status, Status::optimal);
}

TEST_F(LinePlan, AHybridConvertsOnlyTheMarkedDemands) {
  // The 75 from N2 to N3 get two more terminals each at N1.
  const Plan hybrid = plan_example(kExample, {"demands.1.opaque=true"});
  EXPECT_EQ(quantities(hybrid).at("terminal"), 836 + 150);
  EXPECT_EQ(violations_of(text_of(hybrid)), "");
}

TEST_F(LinePlan, StandingEquipmentFollowsALinkThatIsTurnedRound) {
  write("old.json", text_of(plan(kSpur)));
  const std::string turned = replaced(replaced(kSpur, "L, from: A, to: B", "L, from: B, to: A"),
                                      "[100, 150, 230]", "[70, 150, 200]");
  EXPECT_EQ(plan(turned + "existing: old.json").design.cost, Money());
  EXPECT_THAT(refusal(replaced(kSpur, "150", "151") + "existing: old.json"),
              HasSubstr("stands at km 150 of link 'L', which has no hut there"));
  EXPECT_THAT(refusal(kRing + "existing: old.json"), HasSubstr("a plan of the model line"));
}

TEST_F(LinePlan, ThePlanGivesEachSegment) {
  // Regenerating at km 150 needs no other amplifier, and leaves 900 - 4 * 150 on each side.
  const Plan spur = plan(kSpur);
  EXPECT_EQ(spur.design.cost, Money::from_units(1500 + 1300 + 4 * 100 + 4 * 120));
  EXPECT_THAT(
      text_of(spur),
      HasSubstr(
          R"("segments": [{"km": 150, "spans": 1, "longest_span": 150, "pmd_margin": 300}, {)"));
}

TEST_F(LinePlan, VerifyNamesEachBrokenRule) {
  const std::string good = text_of(plan(kSpur));
  const std::string regenerator = R"([{"link": "L", "km": 150}])";
  const auto after = [&](const std::string& from, const std::string& to) {
    return violations_of(replaced(good, from, to));
  };
  EXPECT_EQ(after(regenerator, R"([{"link": "L", "km": 150.0009}])"), "");
  EXPECT_THAT(after(regenerator, "[]"), HasSubstr("too much PMD: route 0"));
  EXPECT_THAT(after(regenerator, R"([{"link": "L", "km": 100}])"),
              HasSubstr("misplaced regenerator"));
  EXPECT_THAT(after(regenerator, R"([{"node": "A"}])"), HasSubstr("misplaced regenerator"));
  EXPECT_THAT(after(R"("amplifiers": [150])", R"("amplifiers": [100])"),
              HasSubstr("beyond every budget"));
  EXPECT_THAT(after(R"("amplifiers": [150])", R"("amplifiers": [151])"),
              HasSubstr("not the km of a hut"));
  EXPECT_THAT(after(R"("amplifiers": [150])", R"("amplifiers": [150, 230])"),
              HasSubstr("wrong cost"));
  EXPECT_THAT(after(R"({"link": "L", "amplifiers": [150]})", ""), HasSubstr("not in `lines`"));
  EXPECT_THAT(after(R"("total_cost": 3680)", R"("total_cost": 1)"), HasSubstr("`total_cost` is 1"));
}

TEST_F(LinePlan, AnUnusableLinkIsNamedWithItsCause) {
  const Plan gap = plan(replaced(kSpur, "[100, 150, 230]", "[100, 270]"));
  EXPECT_THAT(diagnostics.warnings,
              Contains(HasSubstr("'L' is unusable: the gap of 170 km from km 100 to km 270")));
  EXPECT_THAT(gap.design.unrouted.at(0).reason, HasSubstr("link L is unusable"));
  EXPECT_EQ(violations_of(text_of(gap)), "");
  load(replaced(kSpur, "pmd: 2", "pmd: 3.1"));
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("its PMD of 3.1 adds up to 961")));
  load(replaced(kSpur, "pmd: 2", "pmd: 3"));  // Exactly the limit.
  EXPECT_TRUE(diagnostics.warnings.empty());
}

TEST_F(LinePlan, FillsInHutsAndRefusesWhatItCannotUse) {
  const std::string bare = replaced(kSpur, ", huts: [100, 150, 230], pmd: 2", "");
  EXPECT_THAT(text_of(plan(bare)), HasSubstr(R"("huts": [75, 150, 225], "pmd": 0.5)"));
  EXPECT_THAT(refusal(replaced(bare, ", km: 300", "")), HasSubstr("needs lengths"));
  EXPECT_THAT(refusal(bare + "catalog: {sizes: [{wavelengths: 8, mux: 1}]}"),
              HasSubstr("lacks `amplifier`"));
  EXPECT_THAT(refusal(bare + "catalog: {budgets: []}"), HasSubstr("1 to 200 entries"));
  EXPECT_THAT(refusal(bare, {"catalog.sizes.0.wavelengths=40"}), HasSubstr("same `wavelengths`"));
  EXPECT_THAT(refusal(bare + "solve: {line_design: perlink}"),
              HasSubstr("did you mean 'per-link'"));
}

TEST_F(LinePlan, ASearchResumesExactlyWhereAPlanEnded) {
  const Plan first = plan_example("nsfnet-line.yaml");
  const std::string start = "solve.start=" + write("first.json", text_of(first));
  EXPECT_EQ(plan_example("nsfnet-line.yaml", {start, "solve.iterations=0"}).design.cost,
            first.design.cost);
  EXPECT_EQ(plan_example("nsfnet-line.yaml", {"solve.threads=1"}).design.routes,
            first.design.routes);
}

}  // namespace
}  // namespace wdmplan::testing
