#include "tests/engine/growth/upgrades.hpp"

namespace wdmplan {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

class AddDemands : public UpgradeSandbox {
 protected:
  Scenario add(const std::string& scenario) {
    diagnostics = {};
    return load(scenario + "\nexisting: old.json\nadd_demands: true");
  }
};

TEST_F(AddDemands, AForecastAloneDropsLiveTrafficWithAWarning) {
  build(kRing + "demands: [{from: A, to: B, amount: 40}]");
  const std::string forecast = kRing + "demands: [{from: A, to: B, amount: 10}]";
  const Plan alone = upgrade(forecast);
  EXPECT_EQ(alone.live_traffic, (LiveTraffic{40, 0, 30}));
  EXPECT_THAT(alone.warnings, ElementsAre(HasSubstr("30 wavelengths is no longer carried")));
  EXPECT_THAT(upgrade(forecast, {"add_demands=false"}).warnings, IsEmpty());

  // Ten more wavelengths need 20 transponders, and a second fiber with one module.
  const Plan added = grow(forecast, {"add_demands=true"});
  EXPECT_THAT(route_list(added), ElementsAre("0: 40 on AB", "1: 10 on AB"));
  EXPECT_EQ(added.design.cost, Money::from_units(1000 + 1170));
  EXPECT_THAT(added.warnings, IsEmpty());
}

TEST_F(AddDemands, OldDemandsKeepTheirRulesProtectionAndGroups) {
  build(kRing +
        "protection: link\ngroups: {g: link}\ndemands: [{id: S1, from: A, to: B, "
        "diverse: g, tags: {Customer: Acme}}, {from: C, to: D, protection: none, avoid_nodes: A}]");
  // The nodes are in another order, so the rules must be translated by name.
  const std::string scenario =
      replaced(kRing, "[A, B, C, D]", "[D, C, B, A]") + "demands: [{from: B, to: C, diverse: g}]";
  const Scenario added = add(scenario);
  EXPECT_THAT(demand_list(added), ElementsAre("A-B 1", "C-D 1", "B-C 1"));
  const auto service = [&added](int i) { return *added.instance.demands[DemandId(i)].service; };
  EXPECT_EQ(service(0).id, "S1");
  EXPECT_EQ(service(0).tags, (Tags{{"Customer", "Acme"}}));
  EXPECT_EQ(service(0).protection, Protection::link);
  EXPECT_THAT(service(1).avoid_nodes, ElementsAre(NodeId(3)));
  EXPECT_EQ(service(2).protection, std::nullopt);
  EXPECT_EQ(service(2).diversity, Protection::link);
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  for (const Demand& demand : add(scenario + "\ngroups: {g: node}").instance.demands)
    EXPECT_TRUE(demand.service->diverse.empty() || demand.service->diversity == Protection::node);
}

TEST_F(AddDemands, ANewDemandWithAnOldIdTakesItsPlace) {
  build(kRing + "demands: [{id: S1, from: A, to: B}, {id: S2, from: B, to: C}]");
  EXPECT_THAT(
      demand_list(
          add(kRing + "demands: [{id: S3, from: C, to: D}, {id: S1, from: A, to: B, amount: 5}]")),
      ElementsAre("A-B 5", "B-C 1", "C-D 1"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("replaces 1 old demand")));
}

TEST_F(AddDemands, WarnsOfWhatNamesAPlaceThatIsGone) {
  build(kRing + "demands: [{from: A, to: C, path: [DA, CD]}, {from: C, to: D}]");
  const Scenario added =
      add("network: {nodes: [A, B, C], links: [{id: AB, from: A, to: B}, "
          "{id: BC, from: B, to: C}]}\ndemands: []");
  EXPECT_THAT(demand_list(added), ElementsAre("A-C 1"));
  EXPECT_THAT(added.instance.demands.front().path, IsEmpty());
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("leaves out 1 old demand")));
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("drops a pin or rule of 1 old demand")));
}

}  // namespace
}  // namespace wdmplan
