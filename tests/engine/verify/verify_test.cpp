#include "engine/verify/verify.hpp"

#include <limits>

#include "engine/planner/planner.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Starts from a valid plan on the ring, with a twin of AB and one of BC.
class Verify : public Sandbox {
 protected:
  static constexpr LinkId kAB{0}, kBC{1}, kCD{2}, kDA{3}, kAB2{4}, kBC2{5};

  std::vector<std::string> violations() {
    std::vector<std::string> texts;
    for (const Violation& violation : verify(plan, diagnostics))
      texts.push_back(violation.to_string());
    return texts;
  }
  static auto names(const std::string& start) { return Contains(testing::StartsWith(start)); }

  void SetUp() override {
    design.lower_bound.reset();
    plan.status = Status::feasible;
  }

  Plan plan = make_plan(load(kRing + R"(    - {id: AB2, from: A, to: B}
    - {id: BC2, from: B, to: C}
protection: link
catalog: {wavelengths: 15, max_fibers: 2}
demands: [{from: A, to: C, amount: 21, path: [AB, BC], backup: [DA, CD]}])"));
  Design& design = plan.design;
  Route& route = design.routes.at(0);
};

TEST_F(Verify, PassesAPlanPricedOnPaper) {
  // Each of four links has fibers of 15 and 6 wavelengths, with 2 and 1 modules.
  EXPECT_EQ(design.cost, Money::from_units(21 * (4 * 50 + 2 * 42) + 4 * (2 * 960 + 3 * 210)));
  EXPECT_THAT(violations(), IsEmpty());
}

TEST_F(Verify, ChangedCost) {
  design.cost -= Money::from_micros(1);
  EXPECT_THAT(violations(), ElementsAre(HasSubstr("wrong cost"), HasSubstr("it adds up to 16164"),
                                        HasSubstr("`total_cost`")));
}

TEST_F(Verify, ABillThatAddsUpCanStillBeWrong) {
  design.bill.front().site = "B";
  EXPECT_THAT(violations(), ElementsAre(HasSubstr("wrong bill: transponder at 'A'"),
                                        HasSubstr("wrong bill: transponder at 'B'")));
  design.bill.front().quantity = -1;
  EXPECT_THAT(violations(), ElementsAre(HasSubstr("negative")));
}

TEST_F(Verify, BrokenAndLoopingPaths) {
  for (const Path& path : {Path{}, Path{kAB}, Path{kAB, kCD}, Path{kBC, kAB}}) {
    route.path = path;
    EXPECT_THAT(violations(), names("broken path: route 0 of demand 0 (A to C)"));
  }
  route.path = {kAB, kAB2, kAB, kBC};
  EXPECT_THAT(violations(), names("looping path"));
}

TEST_F(Verify, SharedLink) {
  route.backup = {kAB2, kBC};
  EXPECT_THAT(violations(), Contains(HasSubstr("share link 'BC'")));
}

TEST_F(Verify, ANodeMayBeSharedOnlyWithoutNodeProtection) {
  route.backup = {kAB2, kBC2};
  EXPECT_THAT(violations(), testing::Not(names("shared")));
  plan.instance.protection = Protection::node;
  EXPECT_THAT(violations(), Contains(HasSubstr("share node 'B'")));
}

TEST_F(Verify, SharedRiskGroup) {
  plan.instance.protection = Protection::srlg;
  EXPECT_THAT(violations(), ElementsAre(HasSubstr("share risk group 'duct'")));
}

TEST_F(Verify, BackupsMustFitTheProtection) {
  plan.instance.protection = Protection::none;
  EXPECT_THAT(violations(), names("needless backup"));
  plan.instance.protection = Protection::link;
  route.backup.clear();
  EXPECT_THAT(violations(), names("missing backup"));
}

TEST_F(Verify, IgnoredPins) {
  std::swap(route.path, route.backup);
  EXPECT_THAT(violations(), ElementsAre(HasSubstr("ignored pin"), HasSubstr("ignored pin")));
}

TEST_F(Verify, AmountsMustAddUp) {
  route.amount = 20;
  EXPECT_THAT(violations(), names("missing demand"));
  route.amount = 22;
  EXPECT_THAT(violations(), names("over-served demand"));
  design.routes.push_back({DemandId(0), -1, {kAB, kBC}, {kDA, kCD}});
  EXPECT_THAT(violations(), names("impossible amount"));
}

TEST_F(Verify, HugeAmountsDoNotWrapAround) {
  Route huge = route;
  huge.amount = std::numeric_limits<Amount>::max();
  route.amount += 2;
  design.routes.insert(design.routes.end(), 2, huge);
  EXPECT_THAT(violations(), names("over-served demand"));
}

TEST_F(Verify, OverfullFiber) {
  route.amount = 30;
  EXPECT_THAT(violations(), testing::Not(names("overfull fiber")));
  route.amount = 31;
  EXPECT_THAT(violations(), names("overfull fiber: link 'AB' needs"));
}

TEST_F(Verify, StatusAndBoundMustFit) {
  for (const Status status : {Status::incomplete, Status::optimal}) {
    plan.status = status;
    EXPECT_THAT(violations(), ElementsAre(HasSubstr("wrong status")));
  }
  design.lower_bound = design.cost;
  EXPECT_THAT(violations(), IsEmpty());
  plan.status = Status::feasible;
  design.lower_bound = design.cost + Money::from_micros(1);
  EXPECT_THAT(violations(), ElementsAre(HasSubstr("wrong lower bound")));
}

}  // namespace
}  // namespace wdmplan
