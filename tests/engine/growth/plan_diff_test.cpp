#include "engine/growth/plan_diff.hpp"

#include <fmt/core.h>

#include "engine/models/registry.hpp"
#include "tests/engine/growth/upgrades.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

Texts lines_of(const Bill& bill) {
  Texts lines;
  lines.reserve(bill.size());
  for (const BillLine& line : bill)
    lines.push_back(
        fmt::format("{} {} {}{}", line.site, line.quantity, line.item, line.type.substr(0, 2)));
  return lines;
}

using Diff = UpgradeSandbox;

TEST_F(Diff, ListsDemandsAndEquipmentOfTwoSeparatePlans) {
  const Plan old = plan(kRing +
                        "demands: [{id: S1, from: A, to: C, amount: 2, path: [AB, BC]}, "
                        "{id: S2, from: A, to: B, path: [AB]}]");
  const Plan now = plan(kRing +
                        "demands: [{id: S3, from: A, to: B, path: [AB]}, "
                        "{id: S1, from: A, to: C, amount: 3, path: [DA, CD]}]");
  const PlanDiff diff = compare_plans(old, now);
  EXPECT_THAT(diff.added, ElementsAre(DemandId(0)));
  EXPECT_THAT(diff.removed, ElementsAre(DemandId(1)));
  EXPECT_THAT(diff.moved, ElementsAre(DemandId(1)));
  EXPECT_EQ(diff.changed.size(), 1U);
  EXPECT_EQ(diff.traffic.moved, 2);
  EXPECT_EQ(diff.traffic.unlisted, 1);
  EXPECT_THAT(lines_of(diff.equipment.to_add),
              ElementsAre("A 1 transponder", "C 1 transponder", "CD 2 oxc_base", "CD 2 oxc_upgrade",
                          "DA 2 oxc_base", "DA 2 oxc_upgrade"));
  EXPECT_THAT(lines_of(diff.equipment.to_free), ElementsAre("BC 2 oxc_base", "BC 2 oxc_upgrade"));
}

TEST_F(Diff, CountsWhatStandsAndIsIdle) {
  const Plan first = build(kRing + "demands: [{from: A, to: B, amount: 12}]");
  const Plan second = upgrade(kRing + "demands: [{from: A, to: B, amount: 4}]");
  const EquipmentChange shrink = compare_equipment(first, second);
  EXPECT_THAT(shrink.to_add, IsEmpty());
  EXPECT_THAT(lines_of(shrink.to_free),
              ElementsAre("A 8 transponder", "AB 2 oxc_upgrade", "B 8 transponder"));

  // The idle equipment serves again, so only the thirteenth wavelength needs anything.
  write("old.json", text_of(second));
  const Plan third = upgrade(kRing + "demands: [{from: A, to: B, amount: 13}]");
  for (const Plan* earlier : {&first, &second}) {
    const EquipmentChange growth = compare_equipment(*earlier, third);
    EXPECT_THAT(lines_of(growth.to_add), ElementsAre("A 1 transponder", "B 1 transponder"));
    EXPECT_THAT(growth.to_free, IsEmpty());
  }
}

TEST_F(Diff, ALineUpgradeAddsASmallSizeAndFreesNone) {
  // A new network would carry 21 wavelengths with one size of 40. An upgrade adds a second of 20.
  const std::string scenario =
      kRing + "model: line\ndemands: [{from: A, to: B, amount: 20, path: [AB]}]";
  const Plan first = build(scenario);
  const Plan second = grow(scenario, {"demands.0.amount=21"});
  write("old.json", text_of(second));
  const EquipmentChange change = compare_equipment(first, second);
  EXPECT_THAT(lines_of(change.to_add), ElementsAre("A 1 amplifier20", "A 1 mux20", "A 1 terminal",
                                                   "B 1 amplifier20", "B 1 mux20", "B 1 terminal"));
  EXPECT_THAT(change.to_free, IsEmpty());
  EXPECT_THAT(lines_of(compare_equipment(second, grow(scenario, {"demands.0.amount=22"})).to_add),
              ElementsAre("A 1 terminal", "B 1 terminal"));
  EXPECT_THAT(lines_of(compare_equipment(second, grow(scenario, {"demands=[]"})).to_free),
              Contains("A 21 terminal"));
}

TEST_F(Diff, TrafficMovesWithItsLightpath) {
  for (const char* model : {"grooming", "ip-over-wdm", "waveband"}) {
    const std::string scenario =
        kRing + fmt::format("model: {}\ndemands: [{{from: A, to: B, amount: 10}}]", model);
    // The same link under another id is another link.
    const PlanDiff diff = compare_plans(plan(scenario), plan(scenario, {"network.links.0.id=new"}));
    EXPECT_THAT(diff.moved, ElementsAre(DemandId(0))) << model;
    EXPECT_NEAR(diff.traffic.moved, 10, 1e-6) << model;
  }
}

TEST_F(Diff, APlanDoesNotDifferFromItsOwnFile) {
  for (const ModelKind& kind : model_kinds()) {
    double live = 0;
    for (int seed = 1; seed <= 10; ++seed) {
      const Plan made = solve_with(Algorithm::greedy, testing::tiny_instance(kind.name, seed), 0);
      const PlanDiff diff =
          compare_plans(read_plan(write("p.json", text_of(made)), diagnostics).plan, made);
      live += diff.traffic.live;
      EXPECT_NEAR(diff.traffic.moved + diff.traffic.dropped(), 0, 1e-5) << kind.name << seed;
      EXPECT_EQ(diff.added.size() + diff.removed.size() + diff.moved.size() + diff.changed.size() +
                    diff.equipment.to_add.size() + diff.equipment.to_free.size(),
                0U)
          << kind.name << seed;
    }
    EXPECT_GT(live, 0) << kind.name;
  }
}

}  // namespace
}  // namespace wdmplan
