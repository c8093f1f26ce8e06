#include "engine/io/scenario_reader.hpp"

#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

using ScenarioReader = Sandbox;

TEST_F(ScenarioReader, DefaultsToAllPairsInNodeOrder) {
  const Scenario scenario = load(kRing);
  EXPECT_THAT(demand_list(scenario),
              ElementsAre("A-B 1", "A-C 1", "A-D 1", "B-C 1", "B-D 1", "C-D 1"));
  EXPECT_EQ(scenario.instance.protection, Protection::none);
  EXPECT_THAT(diagnostics.assumptions, Contains(HasSubstr("every pair")));
  EXPECT_THAT(diagnostics.warnings, testing::IsEmpty());
}

TEST_F(ScenarioReader, NamesStayText) {
  const Scenario scenario = load(R"(
network: {nodes: [NO, 007, 7, NULL, 東京, 1e3], links: [{id: 1.0, from: NULL, to: 007}]}
demands: [{from: NO, to: 007}, {from: NULL, to: 東京}, {from: 7, to: 1e3}])");
  EXPECT_THAT(demand_list(scenario), ElementsAre("NO-007 1", "NULL-東京 1", "7-1e3 1"));
  EXPECT_EQ(scenario.instance.network.links.front().name, "1.0");
}

TEST_F(ScenarioReader, AMissingLengthIsTheGreatCircle) {
  const Scenario scenario = load(R"(network:
  nodes: [{id: A, lon: 0, lat: 0}, {id: B, lon: 90, lat: 0}, C]
  links: [{id: L, from: A, to: B}, {id: M, from: B, to: C}])");
  EXPECT_NEAR(scenario.instance.network.links.front().length->value(), 10007.54, 0.01);
  EXPECT_FALSE(scenario.instance.network.links.back().length);
}

TEST_F(ScenarioReader, AnInlineListIsTakenAsWritten) {
  EXPECT_THAT(demand_list(load(kRing + "demands: [&d {from: A, to: B, amount: 2}, *d, "
                                       "{from: B, to: A, amount: 0}]")),
              ElementsAre("A-B 2", "A-B 2", "B-A 0"));
}

TEST_F(ScenarioReader, ShapesAMatrixInTheStatedOrder) {
  write("m.yaml", R"(
- {from: B, to: A, amount: 3}
- {from: C, to: D, amount: 2}
- {from: A, to: B, amount: 6}
- {from: B, to: A, amount: 5}
- {from: A, to: C, amount: 0})");
  const auto shaped = [&](const std::string& options) {
    return demand_list(load(kRing + "demands: {file: m.yaml, " + options + "}"));
  };
  EXPECT_THAT(shaped("fold: max"), ElementsAre("B-A 8", "C-D 2"));
  EXPECT_THAT(shaped("fold: sum"), ElementsAre("B-A 14", "C-D 2"));
  // 8 : 2 becomes 80 : 20, then 240 : 60, then 9.6 : 2.4.
  EXPECT_THAT(shaped("unit: 25, scale: 3, total: 100"), ElementsAre("B-A 10", "C-D 3"));
}

TEST_F(ScenarioReader, FloatNoiseBuysNoWavelength) {
  write("m.yaml",
        "[{from: A, to: B, amount: 0.07}, {from: A, to: C, amount: 0.070000001},"
        " {from: A, to: D, amount: 1e-20}]");
  EXPECT_THAT(demand_list(load(kRing + "demands: {file: m.yaml, scale: 100}")),
              ElementsAre("A-B 7", "A-C 8", "A-D 1"));
}

TEST_F(ScenarioReader, PinnedEntriesOfAMatrixStayApart) {
  write("m.yaml", "[{from: A, to: B, amount: 2}, {from: A, to: B, amount: 3, path: [AB]}]");
  const Scenario scenario = load(kRing + "demands: {file: m.yaml, scale: 2}");
  EXPECT_THAT(demand_list(scenario), ElementsAre("A-B 4", "A-B 6"));
  EXPECT_THAT(scenario.instance.demands.back().path, ElementsAre(LinkId(0)));
}

TEST_F(ScenarioReader, OnlyEntriesOfOneServiceClassAddUpAndFold) {
  write("m.yaml", R"(
- {from: A, to: B, amount: 2, rate: 40}
- {from: A, to: B, amount: 3}
- {from: B, to: A, amount: 7, rate: 40}
- {from: A, to: B, amount: 5, opaque: true}
- {from: A, to: B, amount: 1})");
  EXPECT_THAT(demand_list(load(kRing + "demands: m.yaml")), ElementsAre("A-B 7", "A-B 4", "A-B 5"));
}

TEST_F(ScenarioReader, WarnsOfVolumesThatAreNoWavelengths) {
  load(kRing + "demands: [{from: A, to: B, amount: 25000}]");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("demands.unit")));
}

TEST_F(ScenarioReader, PathsAreRelativeToTheFileThatHoldsThem) {
  write("sub/ring.yaml", kRing);
  write("sub/m.yaml", "[{from: A, to: C, amount: 5}]");
  write("sub/base.yaml", "network: {file: ring.yaml}\ndemands: m.yaml\nprotection: link");
  const Scenario scenario = load("network: sub/base.yaml");
  EXPECT_THAT(demand_list(scenario), ElementsAre("A-C 5"));
  EXPECT_EQ(scenario.instance.protection, Protection::none);
}

TEST_F(ScenarioReader, ReadsABareNetworkInJson) {
  EXPECT_THAT(demand_list(load("{\n\t\"nodes\": [\"A\", 2],\n\t\"links\": []}")),
              ElementsAre("A-2 1"));
}

TEST_F(ScenarioReader, SetReachesAnyKey) {
  const Scenario scenario =
      load(kRing + "demands: all-pairs\nsolve:",
           {"network.links.1.km=7", "solve.k=3", "solve.disjoint=two-step", "demands.scale=2",
            "protection=node", "solve.k=4", "solve.penalty=2.5"});
  EXPECT_EQ(scenario.instance.network.links[LinkId(1)].length, Km(7));
  EXPECT_EQ(scenario.instance.demands.front().amount, 2);
  EXPECT_EQ(scenario.instance.protection, Protection::node);
  EXPECT_EQ(scenario.options.settings.k, 4);
  EXPECT_EQ(scenario.options.settings.penalty, 2.5);
  EXPECT_EQ(scenario.options.settings.disjoint, PairMethod::two_step);
}

TEST_F(ScenarioReader, IterationsAloneLiftTheTimeLimit) {
  const auto limit = [&](const std::string& solve) {
    return load(kRing + "solve: " + solve).options.effective_time_limit();
  };
  EXPECT_EQ(limit("{}"), Seconds(10));
  EXPECT_EQ(limit("{iterations: 5}"), std::nullopt);
  EXPECT_EQ(limit("{iterations: 5, time_limit: 2}"), Seconds(2));
}

TEST_F(ScenarioReader, RefusesWithLineCauseAndRemedy) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"protecton: link", "unknown key 'protecton'; did you mean 'protection'?"},
      {"protection: nod", "`protection` cannot be 'nod'; did you mean 'node'?"},
      {"protection:\n\nsolve: {}", "`protection` must be a single value, not empty"},
      {"network: x", "the key 'network' is already on line 1"},
      {"model: quantum", "this wdmplan has no model 'quantum'"},
      {"catalog: {wavelength: 8}", "unknown key 'wavelength' in `catalog`; did you mean"},
      {"catalog: {wavelengths: 0}", "`wavelengths` must be a whole number from 1"},
      {"catalog: {transponder: -1}", "`transponder` must be a price from 0"},
      {"catalog: {transponder: }", "`transponder` must be a price from 0"},
      {"catalog: {transponder: 1,5}", "unknown key '5' in `catalog`; a comma ends a value"},
      {"catalog: [1]", "`catalog` must be a map"},
      {"solve: {time_limit: .nan}", "`time_limit` must be a number above 0"},
      {"demands: allpairs", "there is no file"},
      {"demands: {unit: 0}", "`unit` must be a number above 0"},
      {"demands: {scale: 1e15}", "a demand of 1e+15 passes the limit"},
      {"demands: [{from: a, to: B}]", "unknown node 'a'; did you mean 'A'?"},
      {"demands: [{from: A}]", "the key `to` is missing"},
      {"demands: [{from: A, to: A}]", "a demand from 'A' to itself"},
      {"demands: [{from: A, to: B, amount: 1.5}]", "`amount` must be a whole number"},
      {"demands: [{from: A, to: B, path: [BA]}]", "unknown link 'BA'; did you mean"},
      {"demands: [{from: A, to: C, path: [BC, AB]}]", "`path` breaks at 'A'"},
      {"demands: [{from: A, to: C, path: [AB]}]", "`path` ends at 'B', not at 'C'"},
      {"demands: &a [*a]", "an alias cannot stand inside its own anchor"},
      {"demands: ]", "not valid YAML"},
  };
  for (const auto& [line, message] : cases) {
    EXPECT_THAT(refusal(kRing + line), HasSubstr(std::string("s.yaml:8: ") + message));
  }
}

TEST_F(ScenarioReader, RefusesImpossibleLinks) {
  EXPECT_THAT(refusal(replaced(kRing, "id: BC", "id: AB")),
              HasSubstr(":5: there is already a link"));
  EXPECT_THAT(refusal(replaced(kRing, "to: B", "to: A")), HasSubstr(":4: link 'AB' joins 'A' to"));
  EXPECT_THAT(refusal(replaced(kRing, "20", "-20")), HasSubstr(":5: `km` must be a number from 0"));
  EXPECT_THAT(refusal(replaced(kRing, "20", "20, huts: [25]")), HasSubstr("within the link's 20"));
  EXPECT_THAT(refusal(replaced(kRing, ", km: 20", "") + "catalog: {fiber_per_km: 1}"),
              HasSubstr("link 'BC' has none"));
}

TEST_F(ScenarioReader, TwoPinsMustFitTheProtection) {
  const std::string pins = kRing + "demands: [{from: A, to: B, path: [AB], backup: [DA, CD, BC]}]";
  EXPECT_EQ(refusal(pins, {"protection=node"}), "accepted");
  EXPECT_THAT(refusal(pins, {"protection=srlg"}), HasSubstr("share risk group 'duct'"));
}

TEST_F(ScenarioReader, AFaultInAnOverrideNamesItsFlag) {
  EXPECT_EQ(refusal(kRing, {"solve.sed=2"}),
            "--set solve.sed=2: unknown key 'sed' in `solve`; did you mean 'seed'?");
  EXPECT_THAT(refusal(kRing, {"solve"}), HasSubstr("expected dotted.key=value"));
  EXPECT_THAT(refusal(kRing, {"network.links.4.km=1"}), HasSubstr("an index below 4"));
  EXPECT_THAT(refusal(kRing + "demands: []", {"demands.scale=2"}), HasSubstr("taken as written"));
}

TEST_F(ScenarioReader, BoundsWhatAFileCanCost) {
  EXPECT_THAT(refusal("network: s.yaml"), HasSubstr("in a circle"));
  EXPECT_THAT(refusal(kRing + "demands: s.yaml"), HasSubstr("in a circle"));
  EXPECT_THAT(refusal(std::string(5000, '[')), HasSubstr("nested more than"));
  std::string doubling = "- &a0 [x, x]\n";
  for (int i = 1; i < 60; ++i) {
    const std::string previous = "*a" + std::to_string(i - 1);
    doubling += "- &a" + std::to_string(i) + " [";
    doubling.append(previous).append(", ").append(previous).append("]\n");
  }
  EXPECT_THAT(refusal(doubling), HasSubstr("aliases stand for more than"));
}

TEST_F(ScenarioReader, RefusesWhatIsNoScenario) {
  EXPECT_THAT(refusal(" \n"), HasSubstr("empty"));
  EXPECT_THAT(refusal("Dear reader, this is only prose."), HasSubstr("this is not a scenario"));
  EXPECT_THAT(refusal(kRing + "---\nprotection: link"), HasSubstr("second YAML document"));
}

}  // namespace
}  // namespace wdmplan
