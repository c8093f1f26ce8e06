// Small cases for the keys of services and links, each with its answer worked out.

#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// A ring A-B-C-D with the chord A-C, whose links have 100, 200, 300, 400 and 1,000 km.
class Services : public PlanSandbox {
 protected:
  static std::string ring(const std::string& demands, const std::string& chord_keys = "") {
    return "network:\n  nodes: [A, B, C, D]\n  links:\n"
           "  - {id: AB, from: A, to: B, km: 100, srlg: [duct]}\n"
           "  - {id: BC, from: B, to: C, km: 200}\n"
           "  - {id: CD, from: C, to: D, km: 300}\n"
           "  - {id: DA, from: D, to: A, km: 400, srlg: [duct]}\n"
           "  - {id: AC, from: A, to: C, km: 1000" +
           chord_keys + "}\ndemands: [" + demands + "]\n";
  }

  /// Each route's links, as "AB BC" or with a backup "AB BC / AC".
  static std::vector<std::string> routes_in(const Plan& plan) {
    std::vector<std::string> routes;
    for (const Route& route : plan.design.routes) {
      std::string& text = routes.emplace_back();
      for (const LinkId link : route.path)
        text.append(plan.instance.network.links[link].name).append(" ");
      if (!route.backup.empty()) text += "/ ";
      for (const LinkId link : route.backup)
        text.append(plan.instance.network.links[link].name).append(" ");
      text.pop_back();
    }
    return routes;
  }

  std::string reason_for(const std::string& keys) {
    const Plan result = plan(ring("{from: A, to: C, " + keys + "}, {from: A, to: B}"));
    EXPECT_THAT(routes_in(result), ElementsAre("AB"));  // The other demand is planned.
    return result.design.unrouted.empty() ? "" : result.design.unrouted[0].reason;
  }

  /// What `verify` says of a plan for these demands, once they have gained a rule.
  std::string violations_under(const std::string& demands, void (*tighten)(Service&)) {
    Plan result = plan(ring(demands));
    for (Demand& demand : result.instance.demands) tighten(demand.service.edit());
    return violations_of(text_of(result));
  }
};

TEST_F(Services, ALimitIsInclusiveAndForcesTheDearerRoute) {
  // One link is cheaper than two. 300 km are 1.47 ms.
  EXPECT_THAT(routes_in(plan(ring("{from: A, to: C}"))), ElementsAre("AC"));
  EXPECT_THAT(routes_in(plan(ring("{from: A, to: C, max_km: 300}"))), ElementsAre("AB BC"));
  EXPECT_THAT(routes_in(plan(ring("{from: A, to: C, max_ms: 1.47}"))), ElementsAre("AB BC"));
}

TEST_F(Services, TheShorterPathWorksUnlessOnlyTheOtherPassesThrough) {
  const std::string pair = "{from: A, to: C, protection: link, avoid_links: [AC]";
  EXPECT_THAT(routes_in(plan(ring(pair + "}"))), ElementsAre("AB BC / DA CD"));
  EXPECT_THAT(routes_in(plan(ring(pair + ", through: [D]}"))), ElementsAre("DA CD / AB BC"));
}

TEST_F(Services, OnlyAProtectedDemandPaysForASecondTransponderAndASwitch) {
  const auto bill = quantities(
      plan(ring("{from: A, to: C, amount: 2, protection: link}, {from: A, to: B, amount: 3}")));
  EXPECT_EQ(bill.at("transponder"), 2 * 4 + 3 * 2);
  EXPECT_EQ(bill.at("protection_switch"), 2 * 2);
}

TEST_F(Services, ARefusalNamesTheRuleAndTheBestThatIsPossible) {
  EXPECT_EQ(reason_for("max_ms: 1"), "`max_ms` is 1, and the shortest path takes 1.47");
  EXPECT_EQ(reason_for("max_km: 699, protection: link"),
            "`max_km` is 699, and the longer path of the best disjoint pair takes 700");
  EXPECT_EQ(reason_for("max_km: 500, avoid_nodes: [B], max_hops: 3"),
            "`max_km` is 500, and the shortest path takes 700 under `avoid_nodes`");
  EXPECT_EQ(reason_for("through: [B, D]"), "no path keeps `through`");
}

TEST_F(Services, AGroupIsAsDisjointAsItsKindSays) {
  const std::string two =
      "{from: A, to: C, diverse: g, max_km: 700}, {from: A, to: C, diverse: g, max_km: 700}";
  EXPECT_THAT(routes_in(plan(ring(two) + "groups: {g: node}")),
              ::testing::UnorderedElementsAre("AB BC", "DA CD"));
  // By default they may share no risk group, and both of those paths are in the duct.
  const Plan by_default = plan(ring(two));
  ASSERT_EQ(by_default.design.unrouted.size(), 1);
  EXPECT_THAT(by_default.design.unrouted[0].reason, HasSubstr("`diverse` is 'g'"));
}

TEST_F(Services, AGroupLargerThanItsEndsLinksIsRefusedAtOnce) {
  const std::string one = "{from: B, to: D, diverse: g}";
  const Plan result = plan(ring(one + ", " + one + ", " + one) + "groups: {g: link}");
  ASSERT_EQ(result.design.unrouted.size(), 1);  // B has two links.
  EXPECT_EQ(result.design.unrouted[0].demand, DemandId(2));
  EXPECT_THAT(result.design.unrouted[0].reason, HasSubstr("must share a link with"));
}

constexpr std::string_view kOneFiber =
    "network: {nodes: [A, B], links: [{id: L, from: A, to: B, km: 10, max_fibers: 1}]}\n";

TEST_F(Services, ADemandThatFindsNoRoomKeepsNoOtherOfItsGroupOut) {
  const Plan result = plan(std::string(kOneFiber) +
                           "demands: [{from: A, to: B, amount: 41, split: false, diverse: g},\n"
                           "          {from: A, to: B, diverse: g}]");
  ASSERT_EQ(result.design.unrouted.size(), 1);
  EXPECT_EQ(result.design.unrouted[0].amount, 41);
}

TEST_F(Services, AWavebandDemandTakesTheRoomOfOneThatFitsOnlyInPart) {
  // The fiber holds 16 wavelengths of 10 Gbit/s.
  const Plan result =
      plan(std::string(kOneFiber) +
           "model: waveband\n"
           "demands: [{from: A, to: B, amount: 190}, {from: A, to: B, amount: 160}]");
  ASSERT_EQ(result.design.unrouted.size(), 1);
  EXPECT_EQ(result.design.unrouted[0].amount, 190);
}

TEST_F(Services, ALinksOwnPricesAreOnTheBillAndSteerTheRoute) {
  // Two fibers of 40 hold 41 wavelengths. A second link would cost over 2,000 more.
  const auto bill =
      quantities(plan(ring("{from: A, to: C, amount: 41}", ", fiber_price: 10, setup_price: 7")));
  EXPECT_EQ(bill.at("fiber_price"), 2);
  EXPECT_EQ(bill.at("setup_price"), 1);
  // For one wavelength a second link costs 2 * (480 + 105) = 1,170.
  EXPECT_THAT(routes_in(plan(ring("{from: A, to: C}", ", setup_price: 1169"))), ElementsAre("AC"));
  EXPECT_THAT(routes_in(plan(ring("{from: A, to: C, avoid_nodes: D}", ", setup_price: 1171"))),
              ElementsAre("AB BC"));
}

TEST_F(Services, ADemandThatMayNotSplitLeavesALinkThatHoldsOnlyPartOfIt) {
  const std::string demand = "{from: A, to: C, amount: 50, avoid_nodes: [D]";
  EXPECT_EQ(plan(ring(demand + "}", ", max_fibers: 1")).design.routes.size(), 2);
  EXPECT_THAT(routes_in(plan(ring(demand + ", split: false}", ", max_fibers: 1"))),
              ElementsAre("AB BC"));
}

TEST_F(Services, VerifyNamesEachBrokenRuleAndTheService) {
  const std::string one = "{id: S1, from: A, to: C}";
  EXPECT_EQ(violations_under(one, [](Service& rules) { rules.max_km = 999; }),
            "path too long: route 0 of demand 'S1' (A to C): the path takes 1000 km, and `max_km` "
            "is 999\n");
  EXPECT_THAT(violations_under(one, [](Service& rules) { rules.max_ms = 4.8; }),
              HasSubstr("4.9 ms"));
  EXPECT_THAT(violations_under("{from: B, to: D}", [](Service& rules) { rules.max_hops = 1; }),
              HasSubstr("2 hops"));
  EXPECT_THAT(violations_under(one, [](Service& rules) { rules.avoid_links = {LinkId(4)}; }),
              HasSubstr("link 'AC'"));
  EXPECT_THAT(violations_under(one, [](Service& rules) { rules.avoid_nodes = {NodeId(2)}; }),
              HasSubstr("touches 'C'"));
  EXPECT_THAT(violations_under("{from: A, to: B, through: [D, C]}",
                               [](Service& rules) { std::ranges::reverse(rules.through); }),
              HasSubstr("does not visit 'D' in the order of `through`"));
  EXPECT_THAT(violations_under(one, [](Service& rules) { rules.protection = Protection::link; }),
              HasSubstr("has no backup"));
  EXPECT_THAT(
      violations_under(one + ", {id: S2, from: C, to: A}",
                       [](Service& rules) { rules.diverse = "g"; }),
      HasSubstr("'S2' (C to A) are in the group 'g', and their working paths share link 'AC'"));

  Plan split = plan(ring("{from: A, to: C, amount: 50}", ", max_fibers: 1"));
  split.instance.demands[DemandId(0)].service.edit().may_split = false;
  split.instance.network.links[LinkId(4)].max_fibers = 0;
  EXPECT_THAT(violations_of(text_of(split)),
              ::testing::AllOf(HasSubstr("split demand"), HasSubstr("`max_fibers` is 0")));
}

TEST_F(Services, AModelThatCannotKeepAKeyNamesThoseThatCan) {
  try {
    plan(ring("{from: A, to: C, max_hops: 1}") + "model: ip-over-wdm");
    FAIL();
  } catch (const InputError& error) {
    EXPECT_THAT(error.what(), ::testing::AllOf(HasSubstr("`max_hops`"), HasSubstr("step-cost"),
                                               HasSubstr("waveband")));
  }
}

}  // namespace
}  // namespace wdmplan
