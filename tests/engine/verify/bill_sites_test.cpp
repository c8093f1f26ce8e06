
#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

class BillSites : public PlanSandbox, public testing::WithParamInterface<const char*> {
 protected:
  /// Returns whether the plan verifies with every line of the item moved to the site.
  bool verifies_at(Plan moved, const std::string& item, const std::string& site) {
    for (BillLine& line : moved.design.bill) {
      if (line.item == item) line.site = site;
    }
    return verify(moved, diagnostics).empty();
  }

  /// The route is A-B-C, so nothing is needed at D or on CD.
  Plan made = plan(kRing + "demands: [{from: A, to: C, amount: 1}]",
                   {std::string("model=") + GetParam(), "solve.algorithm=min-hop"});
};
INSTANTIATE_TEST_SUITE_P(Models, BillSites,
                         testing::Values("step-cost", "line", "grooming", "ip-over-wdm",
                                         "waveband"));

TEST_P(BillSites, ALineThatNamesASiteMustBeRightThere) {
  ASSERT_THAT(made.design.bill, testing::Not(testing::IsEmpty()));
  for (const auto& [item, quantity] : quantities(made)) {
    for (const char* site : {"D", "CD", "CD km 15"})
      EXPECT_FALSE(verifies_at(made, item, site)) << item << " at " << site;
    for (const char* site : {"", "all"}) EXPECT_TRUE(verifies_at(made, item, site)) << item;
  }
}

TEST_P(BillSites, AnUnknownItemDoesNotHideAWrongSite) {
  const std::string item = made.design.bill.at(0).item;
  made.design.bill.back().item = "other equipment";
  EXPECT_TRUE(verifies_at(made, item, "all"));
  EXPECT_FALSE(verifies_at(made, item, "D"));
}

}  // namespace
}  // namespace wdmplan
