#include "engine/core/model.hpp"
#include "engine/models/registry.hpp"
#include "tests/engine/plans.hpp"

// Small cases of grooming, wavebands and IP over WDM, with their prices worked out.
namespace wdmplan {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

const std::string kChain = R"(network:
  nodes: [A, B, C]
  links: [{id: AB, from: A, to: B, km: 500}, {id: BC, from: B, to: C, km: 400}]
)";

class Rules : public PlanSandbox {
 protected:
  static double cost(const Plan& plan) { return plan.design.cost.to_double(); }
  static std::string reason(const Plan& plan) { return plan.design.unrouted.at(0).reason; }
  std::string after(const Plan& plan, const std::string& from, const std::string& to) {
    return violations_of(replaced(text_of(plan), from, to));
  }
};

TEST_F(Rules, TheSearchMakesRoomForTrafficThatDoesNotAllFit) {
  const std::string tight = R"(model: ip-over-wdm
circuits: [10, 100]
network:
  nodes: [A, B, C, D]
  links: [{id: AB, from: A, to: B, km: 450}, {id: BC, from: B, to: C, km: 50},
          {id: CD, from: C, to: D, km: 300}, {id: DA, from: D, to: A, km: 9}, {id: AC, from: A, to: C, km: 9}]
demands: [{from: B, to: C, amount: 137}, {from: D, to: A, amount: 133}, {from: B, to: A, amount: 130}]
catalog:
  wavelengths: 2
  routers: [{name: r, slots_per_chassis: 2, max_chassis: 2, gbps_per_slot: 120, chassis: 5, slot: 3, multichassis: 9}]
)";
  const auto unrouted = [](const Plan& plan) {
    Amount sum = 0;
    for (const Unrouted& rest : plan.design.unrouted) sum += rest.amount;
    return sum;
  };
  const Amount greedy = unrouted(plan(tight, {"solve.algorithm=greedy"}));
  for (const char* seed : {"solve.seed=1", "solve.seed=2", "solve.seed=3"})
    EXPECT_LT(unrouted(plan(tight, {seed})), greedy);
}

class Grooming : public Rules {
 protected:
  const std::string five =
      "model: grooming\n" + kChain + "demands: [{from: A, to: C, amount: 5}]\n";
};

TEST_F(Grooming, PricesEachArchitecture) {
  // Five 10G circuits take a muxponder (7.2 for two) and a transponder (2). Amplifiers cost 21.6.
  const Plan opaque = plan(five, {"architecture=opaque"});
  EXPECT_DOUBLE_EQ(cost(opaque), 2 * 9.2 + 21.6 + 30 * 0.5 + 4 * 4.17 + 3 * 13);
  EXPECT_DOUBLE_EQ(cost(plan(five, {"architecture=transparent", "catalog.reach_km=900"})),
                   9.2 + 21.6 + 11.67);
  // With the default reach of 750 km they are converted at B.
  const Plan chained = plan(five);
  EXPECT_DOUBLE_EQ(cost(chained), 2 * 9.2 + 21.6 + 11.67);
  EXPECT_THAT(text_of(chained),
              HasSubstr(R"({"demand": 0, "amount": 5, "via": ["A", "B", "C"], )"
                        R"("sites": ["A", "B", "C"], "km": 900, "ms": 4.41, "rate": 10})"));
}

TEST_F(Grooming, EachRateMayHaveItsOwnMuxRatioAndReach) {
  const std::string mixed = "model: grooming\n" + kChain + R"(
demands: [{from: A, to: C, rate: 10, amount: 10}, {from: A, to: C, rate: 100, amount: 8}]
catalog:
  mux_ratio: 10
  reach_km: 1000
  rates:
    - {rate: 10, port: 0, transponder: 5, muxponder: 9}
    - {rate: 100, port: 0, transponder: 20, muxponder: 30, mux_ratio: 4, reach_km: 600}
)";
  // The 10G circuits fill one lightpath from A to C. The 100G ones fill two, and must stop at B.
  const double optimum = 2 * 9 + 2 * 2 * 2 * 30 + 21.6 + 11.67;
  const Plan chained = plan(mixed);
  EXPECT_DOUBLE_EQ(cost(chained), optimum);
  EXPECT_DOUBLE_EQ(cost(solve_with_highs(chained.instance)), optimum);
  EXPECT_EQ(violations_of(text_of(chained)), "");
  EXPECT_THAT(after(chained, R"("reach_km": 600)", R"("reach_km": 450)"),
              HasSubstr("has 500 km, and the reach is 450"));
  EXPECT_THAT(after(chained, R"("mux_ratio": 4)", R"("mux_ratio": 3)"),
              HasSubstr("the lightpaths there hold 6"));

  const Plan direct = plan(mixed, {"architecture=transparent"});
  ASSERT_EQ(direct.design.unrouted.size(), 1);
  EXPECT_THAT(reason(direct), HasSubstr("beyond the reach of 600 km"));
}

TEST_F(Grooming, TakesADearerMuxponderWhereItSavesAFiber) {
  // Three transponders (6) are cheaper than a muxponder (7.2), but need a second fiber of two.
  for (const char* architecture : {"architecture=opaque", "architecture=transparent"}) {
    const Plan tight = plan(
        five, {architecture, "demands=[{from: A, to: B, amount: 3}]", "catalog.wavelengths=2"});
    EXPECT_EQ(quantities(tight).at("muxponder"), 2);
    EXPECT_FALSE(quantities(tight).contains("transponder"));
  }
}

TEST_F(Grooming, FreeFibersStillCountAgainstASwitch) {
  const Plan crowded = plan(R"(model: grooming
architecture: transparent
protection: node
network:
  nodes: [A, B, C]
  links: [{id: AB, from: A, to: B, km: 375}, {id: BC, from: B, to: C, km: 50},
          {id: CA, from: C, to: A, km: 50}, {id: AC, from: A, to: C, km: 120}]
demands: [{from: B, to: C, amount: 40}]
catalog: {wavelengths: 4, mux_ratio: 2, oadm: 0, oxc: {base: 0, per_fiber: 0}, amplifier_per_km: 0}
)");
  // Every backup passes A, whose five fibers cannot hold the 20 lightpaths on both of its sides.
  EXPECT_THAT(reason(crowded), HasSubstr("5 fibers"));
}

TEST_F(Grooming, AnIncompletePlanCanBeContinued) {
  const std::vector<std::string> tight{"catalog.wavelengths=1", "catalog.oxc.max_fibers=2"};
  const Plan first = plan(five, tight);
  ASSERT_EQ(first.status, Status::incomplete);
  write("first.json", text_of(first));
  diagnostics = {};
  const Scenario next = load(five + "solve: {start: first.json}", tight);
  EXPECT_TRUE(next.options.settings.start_details.has_value());
  EXPECT_THAT(diagnostics.warnings,
              ::testing::Not(::testing::Contains(HasSubstr("starts without"))));
}

TEST_F(Grooming, AReasonNamesTheLimit) {
  EXPECT_THAT(reason(plan(five, {"architecture=transparent"})),
              HasSubstr("needs 900 km, beyond the reach of 750 km"));
  EXPECT_THAT(reason(plan(five, {"catalog.reach_km=450"})),
              HasSubstr("within the reach of 450 km"));
  EXPECT_THAT(reason(plan(five, {"protection=link"})), HasSubstr("the bridge"));
  const Plan crowded = plan(five, {"catalog.wavelengths=1", "catalog.oxc.max_fibers=2"});
  EXPECT_THAT(reason(crowded),
              AllOf(HasSubstr("node B"), HasSubstr("2 fibers (`oxc.max_fibers`)")));
  EXPECT_EQ(crowded.design.unrouted[0].amount, 1);
  EXPECT_THAT(reason(plan(five, {"architecture=opaque", "catalog.exc.gbps=9"})),
              HasSubstr("largest EXC switches 45 Gbit/s"));
}

TEST_F(Grooming, VerifyNamesEachBrokenRule) {
  const Plan good = plan(five);
  EXPECT_THAT(after(good, R"("device": "muxponder")", R"("device": "transponder")"),
              HasSubstr("overfull lightpaths: 5 circuits"));
  EXPECT_THAT(after(good, R"("reach_km": 750)", R"("reach_km": 450)"), HasSubstr("beyond reach"));
  EXPECT_THAT(after(good, R"(["A", "B", "C"])", R"(["A", "B"])"), HasSubstr("broken path"));
  EXPECT_THAT(after(good, R"("semi-transparent")", R"("transparent")"),
              HasSubstr("wrong architecture"));
  EXPECT_THAT(after(good, R"("count": 1)", R"("count": 400)"), HasSubstr("overfull node"));
  EXPECT_THAT(after(good, R"("rate": 10, "device")", R"("rate": 40, "device")"),
              HasSubstr("unknown equipment"));
}

TEST_F(Grooming, RefusesWhatItCannotPrice) {
  EXPECT_THAT(refusal(five, {"demands.0.rate=100"}), HasSubstr("`rates` are 2.5, 10, 40"));
  EXPECT_THAT(refusal(replaced(five, "amount: 5", "path: [AB, BC]")),
              HasSubstr("s.yaml:5: demand 0 (A to C) is pinned"));
}

class Waveband : public Rules {
 protected:
  /// Four wavelengths that end apart, and three bands: 16 wavelengths, all on the turn at B.
  const std::string full =
      "model: waveband\n" + kChain +
      "demands: [{from: A, to: C, amount: 130}, {from: C, to: A, amount: 21}]\n";
};

TEST_F(Waveband, CountsThePortsOfEachArchitecture) {
  // Each way, the fibers cost 16 * 900 and the delay as much again. Seven paths have 4 ports each.
  for (const auto& [architecture, ports] : std::map<std::string, int>{
           {"oxc", 64}, {"end-to-end", 28}, {"subpath", 28 - 6}, {"heterogeneous", 28 - 12}}) {
    const Plan found = plan(full, {"architecture=" + architecture});
    EXPECT_DOUBLE_EQ(cost(found), 2 * (2 * 16 * 900 + 150 * ports)) << architecture;
    EXPECT_THAT(text_of(found), HasSubstr("\"ports\": " + std::to_string(2 * ports) + ",\n"));
  }
  EXPECT_THAT(text_of(plan(full)),
              HasSubstr(R"({"turn": ["AB", "BC"], "wavebands": 1, "multiwavebands": 1})"));
}

TEST_F(Waveband, GreedyTakesALongerWayThatCompletesAGroup) {
  // The fourth wavelength could go straight to C for 2 * (300 + 950), but through B it pays
  // 2 * (600 + 900) and saves 2 * 900. The last link is lit already.
  const std::string three = R"(model: waveband
network:
  nodes: [A, B, C]
  links: [{id: AB, from: A, to: B, km: 500}, {id: BC, from: B, to: C, km: 400}, {id: AC, from: A, to: C, km: 950}]
demands: [{from: A, to: C, amount: 30, path: [AB, BC]}, {from: A, to: C, amount: 10, path: [AC]}, {from: A, to: C, amount: 10}]
solve: {algorithm: greedy})";
  EXPECT_EQ(plan(three).design.routes.back().path.size(), 2);
  EXPECT_EQ(plan(three, {"architecture=end-to-end"}).design.routes.back().path.size(), 1);
}

TEST_F(Waveband, VerifyNamesEachBrokenRule) {
  const Plan good = plan(full);
  EXPECT_THAT(after(good, R"("class": 2, "count": 3)", R"("class": 1, "count": 12)"),
              HasSubstr("needs 1, 3 and 0 lightpaths"));
  EXPECT_THAT(after(good, R"("ports": 32,)", R"("ports": 31,)"), HasSubstr("`ports` is 31"));
  EXPECT_THAT(after(good, "heterogeneous", "subpath"), HasSubstr("wrong cost"));
}

class IpOverWdm : public Rules {
 protected:
  const std::string core =
      "model: ip-over-wdm\ncircuits: [100]\n" + kChain +
      "demands: [{from: A, to: C, amount: 30}, {from: A, to: B, amount: 50}]\n";
};

TEST_F(IpOverWdm, PricesBothLayersAndMeasuresOpacity) {
  // A to C is beyond reach, and passes B's router. A and C need 2 slots, and B 3. AB has 6
  // amplifiers and an equalizer, and BC 4 amplifiers.
  const Plan found = plan(core);
  EXPECT_DOUBLE_EQ(cost(found),
                   2 * 16 + 3 * 12 + 7 * 16 + 3 * 11.67 + 10 * 1.92 + 2.17 + 900 * 0.0072);
  EXPECT_THAT(text_of(found),
              AllOf(HasSubstr(R"({"id": "B", "ip_transit": 30, "wdm_transit": 0, "opacity": 100})"),
                    HasSubstr(R"({"id": "A", "ip_transit": 0, "wdm_transit": 0, "opacity": null})"),
                    HasSubstr(R"("edge_cost": 50.666656,)")));
  const Plan transparent = plan(core, {"architecture=transparent", "catalog.reach_km=900"});
  EXPECT_FALSE(quantities(transparent).contains("slot"));
  EXPECT_THAT(text_of(transparent), AllOf(HasSubstr(R"("wdm_transit": 30, "opacity": 0})"),
                                          HasSubstr(R"("edge_cost": null)")));
}

TEST_F(IpOverWdm, TheLargestRouterOfThePaperCostsWhatItSays) {
  // 35 slots of 140 Gbit/s hold 2,140 of own demand and 22 lightpaths of 120, but 34 do not.
  const Plan found = plan(core, {"demands=[{from: A, to: B, amount: 2140}]"});
  Money router;
  for (const BillLine& line : found.design.bill)
    router += line.site == "A" && line.type == "large" ? line.cost() : Money();
  EXPECT_EQ(router.to_string(), "901.75");
}

TEST_F(IpOverWdm, AReasonNamesTheNodeAndTheLimit) {
  const std::string small = "catalog.optical_nodes=[{name: one, fibers: 1, add_drop: 3, cost: 1}]";
  const std::string one = "demands=[{from: A, to: B, amount: 450}]";
  EXPECT_THAT(reason(plan(core, {one, small})), HasSubstr("node A is out of add-drop ports"));
  EXPECT_THAT(reason(plan(core, {one, small, "catalog.wavelengths=2"})),
              HasSubstr("node A is out of wavelengths"));
  const Plan full =
      plan(core, {one, "catalog.routers.0.slots_per_chassis=4",
                  "catalog.routers.1.slots_per_chassis=1", "catalog.routers.1.max_chassis=1"});
  EXPECT_THAT(reason(full), HasSubstr("PoP A is out of router slots"));
  EXPECT_EQ(full.design.unrouted[0].amount, 250);
}

TEST_F(IpOverWdm, VerifyNamesEachBrokenRule) {
  const Plan good = plan(core);
  EXPECT_EQ(after(good, R"("amount": 30, "via")", R"("amount": 29.9995, "via")"), "");
  EXPECT_THAT(after(good, R"("amount": 30, "via")", R"("amount": 29.5, "via")"),
              HasSubstr("missing demand"));
  EXPECT_THAT(after(good, R"(["A", "B", "C"])", R"(["A", "C"])"),
              HasSubstr("overfull lightpaths: 30 Gbit/s"));
  EXPECT_THAT(after(good, R"("circuits": [100])", R"("circuits": [10])"),
              HasSubstr("unknown equipment"));
  EXPECT_THAT(after(good, R"("count": 1)", R"("count": 90)"), HasSubstr("no router switches"));
}

TEST_F(IpOverWdm, RefusesProtectionPinsAndUnknownSpeeds) {
  EXPECT_THAT(refusal(core, {"protection=link"}), HasSubstr("leaves protection to the IP layer"));
  EXPECT_THAT(refusal(core, {"demands.1.path=[AB]"}), HasSubstr("is pinned"));
  EXPECT_THAT(refusal(core, {"circuits=[40]"}), HasSubstr("10, 100"));
}

TEST_F(IpOverWdm, PacksALargerCoreBeforeItSearchesBothLayers) {
  const std::vector<std::string> mesh{"demands=all-pairs", "demands.scale=17"};
  const Plan search = plan_example("ip-over-wdm.yaml", mesh);
  const Plan greedy =
      plan_example("ip-over-wdm.yaml", {mesh[0], mesh[1], "solve.algorithm=greedy"});
  EXPECT_LT(search.design.cost, greedy.design.cost);
}

TEST_F(Rules, EveryExamplePlansInEachArchitectureOfItsModel) {
  for (const char* name : {"grooming.yaml", "grooming-400g.yaml", "waveband.yaml",
                           "ip-over-wdm.yaml", "nsfnet-line.yaml"}) {
    const Plan own = plan_example(name, {"solve.iterations=200"});
    EXPECT_NE(own.status, Status::incomplete) << name;
    const auto kind =
        std::ranges::find(model_kinds(), own.instance.model->name(), &ModelKind::name);
    for (const std::string_view architecture : kind->architectures) {
      const Plan other =
          plan_example(name, {"solve.iterations=200", "architecture=" + std::string(architecture)});
      EXPECT_EQ(violations_of(text_of(other)), "");
      EXPECT_FALSE(other.instance.model->summary_rows(other).empty());
    }
  }
}

}  // namespace
}  // namespace wdmplan
