#include <sstream>

#include "engine/planner/planner.hpp"
#include "engine/schema/plan_writer.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Start : public Sandbox {
 protected:
  /// Saves a plan that sends 5 from A to C over AB and BC.
  void SetUp() override {
    std::ostringstream text;
    write_plan(text,
               make_plan(load(kRing + "demands: [{from: A, to: C, amount: 5, path: [AB, BC]}]\n"
                                      "solve: {algorithm: min-hop}")));
    write("old.json", text.str());
  }

  std::vector<Route> start_of(const std::string& scenario) {
    return load(scenario + "\nsolve: {start: old.json}").options.settings.start;
  }
};

TEST_F(Start, MatchesDemandsByTheirEndsInEitherDirection) {
  const std::vector<Route> expected{{DemandId(1), 3, {LinkId(1), LinkId(0)}},
                                    {DemandId(2), 2, {LinkId(0), LinkId(1)}}};
  EXPECT_EQ(start_of(kRing + "demands: [{from: A, to: B}, {from: C, to: A, amount: 3}, "
                             "{from: A, to: C, amount: 9}]"),
            expected);
  EXPECT_TRUE(diagnostics.warnings.empty());
}

TEST_F(Start, PrefersADemandOfTheSameServiceClass) {
  // The old route has no rate. The second demand takes its 3, and leaves the first only 2.
  const std::vector<Route> expected{{DemandId(1), 3, {LinkId(0), LinkId(1)}},
                                    {DemandId(0), 2, {LinkId(0), LinkId(1)}}};
  EXPECT_EQ(start_of(kRing + "demands: [{from: A, to: C, amount: 5, rate: 40}, "
                             "{from: A, to: C, amount: 3}]"),
            expected);
}

TEST_F(Start, ServesAModelThatFillsInADefaultRate) {
  const std::vector<Route> expected{{DemandId(0), 5, {LinkId(0), LinkId(1)}}};
  EXPECT_EQ(start_of(kRing + "model: grooming\narchitecture: opaque\n"
                             "demands: [{from: A, to: C, amount: 5}]"),
            expected);
}

TEST_F(Start, LeavesOutWhatTheScenarioRulesOutAndSaysSo) {
  for (const std::string& scenario :
       {replaced(kRing, "id: BC", "id: other"), kRing + "protection: link",
        kRing + "demands: [{from: A, to: C, path: [DA, CD]}]", kRing + "demands: []"}) {
    diagnostics = {};
    EXPECT_TRUE(start_of(scenario).empty()) << scenario;
    EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("without 1 of its 1 route")));
  }
}

TEST_F(Start, RefusesWhatIsNoPlan) {
  EXPECT_THAT(refusal(kRing + "solve: {start: s.yaml}"), HasSubstr("not a plan"));
}

}  // namespace
}  // namespace wdmplan
