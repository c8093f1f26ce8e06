#include "engine/growth/pinned_scenario.hpp"
#include "engine/models/line/model.hpp"
#include "engine/sweep/fingerprint.hpp"
#include "tests/engine/growth/upgrades.hpp"

namespace wdmplan {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

const Texts kAllAlgorithms{"min-hop", "greedy", "gla", "k-gla", "search", "exact"};

class Keep : public UpgradeSandbox {
 protected:
  /// Gives each link of the ring one module of 10 wavelengths. A to C takes the long way.
  void SetUp() override {
    build(kRing +
          "demands: [{id: S1, from: A, to: C, amount: 6, path: [DA, CD]}, "
          "{from: A, to: B, path: [AB]}, {from: B, to: C, path: [BC]}]");
  }

  /// With 10 more from C to D, all fits in the modules that stand only if S1 moves to AB and BC.
  const std::string crowded = kRing +
                              "demands: [{id: S1, from: A, to: C, amount: 6}, {from: A, to: B}, "
                              "{from: B, to: C}, {from: C, to: D, amount: 10}]";
};

TEST_F(Keep, PaysForAModuleRatherThanMoveLiveTraffic) {
  const Plan free = upgrade(crowded);
  EXPECT_EQ(free.design.cost, Money::from_units(20L * 50));
  EXPECT_GT(free.live_traffic->moved, 0);
  EXPECT_THAT(free.warnings, ElementsAre(HasSubstr("set `keep: routes`")));
  EXPECT_THAT(upgrade(crowded, {"keep=equipment"}).warnings, IsEmpty());

  const Plan kept = grow(crowded, {"solve.algorithm=exact"});
  EXPECT_EQ(kept.design.cost, Money::from_units(20 * 50 + 2 * 105));
  EXPECT_EQ(kept.status, Status::optimal);
  EXPECT_EQ(kept.live_traffic, (LiveTraffic{8, 0, 0}));
  EXPECT_THAT(route_list(kept), Contains("0: 6 on DA CD"));
  EXPECT_THAT(kept.warnings, IsEmpty());
}

TEST_F(Keep, APlanThatIsPlannedAgainKeepsTheSameRoutes) {
  const std::string text = text_of(grow(crowded));
  EXPECT_THAT(text, HasSubstr(R"("keep": "routes")"));
  write("old.json", "gone");
  EXPECT_EQ(violations_of(text), "");
  EXPECT_EQ(read_plan(path("checked.json"), diagnostics).plan.live_traffic, (LiveTraffic{8, 0, 0}));
  EXPECT_EQ(plan(text).design.cost, Money::from_units(1210));
  EXPECT_EQ(plan(text, {"keep=equipment"}).design.cost, Money::from_units(1000));
  EXPECT_THAT(refusal(replaced(text, R"("kept": [6)", R"("kept": [7)")),
              HasSubstr("`kept` does not list"));
}

TEST_F(Keep, MatchesByIdAndThenByEndsUpToTheNewAmount) {
  // S2 has S1's ends but another id. The last demand is the old A to B, turned round.
  const Plan plan = grow(kRing +
                         "demands: [{id: S2, from: A, to: C, amount: 2, path: [AB, BC]}, "
                         "{id: S1, from: C, to: A, amount: 4}, {from: B, to: A}]");
  EXPECT_THAT(route_list(plan), ElementsAre("0: 2 on AB BC", "1: 4 on CD DA", "2: 1 on AB"));
  EXPECT_EQ(plan.kept, (std::vector<Amount>{0, 4, 1}));
  EXPECT_EQ(plan.live_traffic, (LiveTraffic{8, 0, 3}));
  EXPECT_THAT(plan.warnings, ElementsAre(AllOf(HasSubstr("3 wavelengths is no longer carried"),
                                               HasSubstr("`add_demands: true`"))));
}

TEST_F(Keep, PairsDemandsWithTheSameEndsInOrderAndJoinsRows) {
  build(kRing +
        "demands: [{from: A, to: C, amount: 3, path: [DA, CD]}, "
        "{from: A, to: C, amount: 5, path: [AB, BC]}]");
  const Plan both = grow(kRing +
                         "demands: [{from: A, to: C, amount: 4, split: false}, "
                         "{from: A, to: C, amount: 7, split: false}]");
  EXPECT_THAT(route_list(both), ElementsAre("0: 4 on DA CD", "1: 7 on AB BC"));
  EXPECT_THAT(route_list(grow(kRing + "demands: [{from: A, to: C, amount: 8}]")),
              ElementsAre("0: 3 on DA CD", "0: 5 on AB BC"));
}

TEST_F(Keep, MovesARouteThatIsNoLongerValidAndSaysWhy) {
  const std::string live =
      kRing + "demands: [{id: S1, from: A, to: C, amount: 6}, {from: A, to: B}, {from: B, to: C}]";
  const std::vector<std::pair<Texts, std::string>> cases{
      {{"network.links.3.id=other"}, "is gone"},  {{"network.links.3.max_fibers=0"}, "is closed"},
      {{"demands.0.max_km=69"}, "pins or rules"}, {{"demands.0.path=[AB, BC]"}, "pins or rules"},
      {{"demands.0.to=B"}, "demand's ends"},
  };
  for (const auto& [changes, cause] : cases) {
    const Plan plan = grow(live, changes);
    EXPECT_EQ(plan.live_traffic, (LiveTraffic{8, 6, 0})) << cause;
    EXPECT_THAT(plan.warnings, Contains(AllOf(HasSubstr("6 wavelengths is moved"), HasSubstr(cause),
                                              HasSubstr("S1"))));
  }
  // One fiber of 4 holds 4 of the 6.
  const Plan narrow = grow(live, {"catalog.wavelengths=4", "network.links.3.max_fibers=1"});
  EXPECT_EQ(narrow.live_traffic, (LiveTraffic{8, 2, 0}));
  EXPECT_THAT(narrow.warnings, ElementsAre(HasSubstr("`max_fibers`")));
  // CD and AB are in one duct, so S1 keeps its route, and A to B has none that is diverse from it.
  EXPECT_THAT(grow(live, {"demands.0.diverse=g", "demands.1.diverse=g"}).warnings,
              Contains(HasSubstr("1 wavelength is moved despite `keep: routes`")));
}

TEST_F(Keep, ADemandThatMayNotSplitGrowsOnItsRouteOrMovesWhole) {
  // Ten wavelengths fit on DA, and any number on the other links.
  const std::string scenario = replaced(kRing, "km: 40", "km: 40, max_fibers: 1") +
                               "catalog: {wavelengths: 10}\nadd_demands: false\n"
                               "demands: [{id: S1, from: A, to: C, amount: 10, split: false}]";
  const Plan fits = grow(scenario);
  EXPECT_THAT(route_list(fits), ElementsAre("0: 10 on DA CD"));
  EXPECT_THAT(fits.warnings, IsEmpty());
  const Plan moves = grow(scenario, {"demands.0.amount=11"});
  EXPECT_THAT(route_list(moves), ElementsAre("0: 11 on AB BC"));
  EXPECT_THAT(moves.warnings, ElementsAre(HasSubstr("`split: false`")));
  const Plan stuck = grow(scenario, {"demands.0.amount=11", "network.links.0.max_fibers=1"});
  EXPECT_THAT(route_list(stuck), ElementsAre("0: 6 on DA CD"));
  EXPECT_EQ(stuck.status, Status::incomplete);
}

TEST_F(Keep, ASwapOfThePathsOrALostBackupIsNoMove) {
  build(kRing + "protection: link\ndemands: [{from: A, to: C, amount: 2}]");
  const Plan swapped =
      grow(kRing + "protection: link\ndemands: [{from: A, to: C, amount: 2, through: D}]");
  EXPECT_THAT(route_list(swapped), ElementsAre("0: 2 on DA CD / AB BC"));
  const Plan bare = grow(kRing + "demands: [{from: A, to: C, amount: 2}]");
  EXPECT_THAT(route_list(bare), ElementsAre("0: 2 on AB BC"));
  for (const Plan* plan : {&swapped, &bare}) {
    EXPECT_EQ(plan->live_traffic, (LiveTraffic{2, 0, 0}));
    EXPECT_THAT(plan->warnings, IsEmpty());
  }
}

TEST_F(Keep, AStartGivesOnlyTheTrafficThatIsNotKept) {
  write("start.json",
        text_of(plan(kRing + "demands: [{id: S1, from: A, to: C, amount: 9, path: [AB, BC]}]")));
  const Scenario pinned = with_pinned_parts(
      load(kRing + "existing: old.json\nkeep: routes\nsolve: {start: start.json}\n"
                   "demands: [{id: S1, from: A, to: C, amount: 9}]"));
  const std::vector<Route> expected{{DemandId(1), 6, {LinkId(3), LinkId(2)}},
                                    {DemandId(0), 3, {LinkId(0), LinkId(1)}}};
  EXPECT_EQ(pinned.options.settings.start, expected);
}

TEST_F(Keep, ChangesASweepsFingerprintOnlyWithTheRoutes) {
  const std::string scenario = crowded + "\nexisting: old.json";
  const std::string free = sweep::fingerprint(load(scenario));
  const std::string kept = sweep::fingerprint(load(scenario, {"keep=routes"}));
  EXPECT_EQ(sweep::fingerprint(load(scenario, {"keep=equipment"})), free);
  EXPECT_NE(kept, free);
  // The same equipment stands, but S1 is on other links.
  write("old.json",
        text_of(upgrade(kRing + "demands: [{id: S1, from: A, to: C, amount: 6, path: [AB, BC]}]")));
  EXPECT_EQ(sweep::fingerprint(load(scenario)), free);
  EXPECT_NE(sweep::fingerprint(load(scenario, {"keep=routes"})), kept);
}

TEST_F(Keep, NeedsAPlanAndAModelWithUpgrades) {
  EXPECT_THAT(refusal(kRing + "keep: routes"),
              HasSubstr("s.yaml:8: `keep: routes` needs `existing`"));
  EXPECT_THAT(refusal(kRing + "add_demands: true\nexisting: {cost: 1}"),
              HasSubstr("holds no traffic"));
  EXPECT_THAT(refusal(kRing + "keep: route\nexisting: old.json"), HasSubstr("'routes'"));
  EXPECT_THAT(refusal(kRing + "model: grooming\nkeep: routes"), HasSubstr("step-cost, line"));
}

/// Each link of the ring holds one wavelength.
class FullRing : public UpgradeSandbox {
 protected:
  static std::string ring(const std::string& model) {
    std::string text = kRing;
    for (const char* km : {"km: 10", "km: 20", "km: 30", "km: 40"})
      text = replaced(text, km, std::string("max_fibers: 1, ").append(km));
    return text + (model == "line"
                       ? "model: line\ncatalog: {sizes: [{wavelengths: 1, amplifier: 1, mux: 1}]}\n"
                       : "catalog: {wavelengths: 1}\n");
  }
};

TEST_F(FullRing, NewTrafficNeverTakesThePlaceOfLiveTraffic) {
  for (const char* model : {"step-cost", "line"}) {
    build(ring(model) + "demands: [{from: A, to: C, path: [AB, BC]}]");
    // Without the live wavelength all four new ones would fit. With it, only the last two do.
    for (const std::string& algorithm : kAllAlgorithms) {
      const Plan plan =
          grow(ring(model) +
                   "demands: [{from: A, to: B, path: [AB]}, {from: B, to: C, path: [BC]}, "
                   "{from: C, to: D}, {from: D, to: A}, {from: A, to: C}]",
               {"solve.algorithm=" + algorithm});
      EXPECT_THAT(route_list(plan), ElementsAre("2: 1 on CD", "3: 1 on DA", "4: 1 on AB BC"))
          << model << ' ' << algorithm;
      EXPECT_THAT(plan.warnings, IsEmpty());
    }
  }
}

TEST_F(FullRing, LiveTrafficThatMustMoveComesBeforeNewTraffic) {
  for (const char* model : {"step-cost", "line"}) {
    build(ring(model) + "demands: [{from: A, to: C, path: [AB, BC]}]");
    for (const std::string& algorithm : kAllAlgorithms) {
      const Plan plan =
          grow(ring(model) + "demands: [{from: C, to: D}, {from: D, to: A}, {from: A, to: C}]",
               {"network.links.0.max_fibers=0", "solve.algorithm=" + algorithm});
      EXPECT_THAT(route_list(plan), ElementsAre("2: 1 on DA CD")) << model << ' ' << algorithm;
      EXPECT_EQ(plan.design.unrouted.size(), 2U);
    }
  }
}

/// A to C is three spans of 100 km, and a segment may have two. So one regenerator is needed: at B,
/// or at the hut, where it also needs an amplifier and two muxes.
class KeepLine : public UpgradeSandbox {
 protected:
  const std::string chain = R"(model: line
catalog: {budgets: [{km: 100, spans: 2}]}
network:
  nodes: [A, B, C]
  links:
    - {id: AB, from: A, to: B, km: 100, huts: []}
    - {id: BC, from: B, to: C, km: 200, huts: [100]}
)";
  static Texts regenerators_of(const Plan& plan) {
    const line::Sites sites(plan.instance.network);
    Texts names;
    for (const line::Route& route : line::solution_of(plan.design).routes) {
      for (const line::SiteId site : route.regenerators) names.push_back(sites.name(site));
    }
    return names;
  }

  /// The design link by link regenerates as late as it can, and so at the hut.
  void SetUp() override {
    ASSERT_THAT(regenerators_of(
                    build(chain + "demands: [{from: A, to: C}]", {"solve.line_design=per-link"})),
                ElementsAre("BC km 100"));
  }
};

TEST_F(KeepLine, KeepsARegeneratorWhenTheDemandIsTurnedRound) {
  // From C, the latest site is B.
  const std::string scenario =
      chain + "solve: {line_design: per-link}\ndemands: [{from: C, to: A}]";
  const Plan free = upgrade(scenario);
  EXPECT_THAT(regenerators_of(free), ElementsAre("B"));
  EXPECT_EQ(free.live_traffic, (LiveTraffic{1, 1, 0}));
  for (const std::string& algorithm : kAllAlgorithms) {
    const Plan kept = grow(scenario, {"solve.algorithm=" + algorithm});
    EXPECT_THAT(regenerators_of(kept), ElementsAre("BC km 100")) << algorithm;
    EXPECT_EQ(kept.design.cost, Money());
  }
}

TEST_F(KeepLine, MovesARouteWhoseRegeneratorsNoLongerSuffice) {
  const Plan plan = grow(chain + "demands: [{from: A, to: C}]", {"catalog.budgets.0.spans=1"});
  EXPECT_THAT(regenerators_of(plan), ElementsAre("B", "BC km 100"));
  EXPECT_EQ(plan.live_traffic, (LiveTraffic{1, 1, 0}));
  EXPECT_THAT(plan.warnings, ElementsAre(HasSubstr("not valid with its regenerators")));
}

}  // namespace
}  // namespace wdmplan
