// Demands of the line model that have rules of their own, or keep their regenerators.

#include "engine/core/vocabulary.hpp"
#include "engine/models/line/model.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan::testing {
namespace {

using LineServices = PlanSandbox;

/// One wavelength costs 150 for its terminals and 200 on each link, and equipment is always full.
const std::string kServiceSquare = R"(model: line
catalog: {sizes: [{wavelengths: 1, amplifier: 100, mux: 0}]}
network:
  nodes: [A, B, C, D]
  links:
    - {id: AB, from: A, to: B, km: 80}
    - {id: BC, from: B, to: C, km: 10}
    - {id: CD, from: C, to: D, km: 10}
    - {id: DA, from: D, to: A, km: 10}
)";

TEST_F(LineServices, TheBoundPricesTheDetourThatARuleForces) {
  for (const std::string rule : {"max_km: 79", "avoid_links: [AB]", "through: [C]"}) {
    std::string text = kServiceSquare;
    text.append("demands: [{from: A, to: B, amount: 2, ").append(rule).append("}]");
    const Plan optical = plan(text);
    EXPECT_EQ(optical.design.cost, Money::from_units(2L * (150 + 3 * 200))) << rule;
    EXPECT_EQ(optical.status, Status::optimal) << rule;
    for (const std::string algorithm : {"search", "exact"}) {
      const Plan opaque = plan(text, {"architecture=opaque", "solve.algorithm=" + algorithm});
      EXPECT_EQ(opaque.design.cost, Money::from_units(2L * 3 * (150 + 200))) << rule;
      EXPECT_EQ(opaque.status, Status::optimal) << rule;
    }
  }
}

TEST_F(LineServices, EachDemandHasItsOwnProtection) {
  const std::string text =
      kServiceSquare +
      "demands: [{from: A, to: B, amount: 1, protection: link}, {from: C, to: D, amount: 1}]";
  for (const auto& algorithm : kAlgorithms) {
    // The first has two paths that use all four links, and the second one path of one link.
    const Plan mixed = plan(text, {"solve.algorithm=" + std::string(algorithm.name)});
    EXPECT_EQ(mixed.design.cost, Money::from_units(3 * 150 + 5 * 200)) << algorithm.name;
    EXPECT_EQ(mixed.status == Status::optimal, !is_constructive(algorithm.value)) << algorithm.name;
  }
}

TEST_F(LineServices, ADiverseGroupTakesBothWaysRound) {
  const std::string text = kServiceSquare +
                           "demands: [{id: X, from: A, to: B, amount: 1, diverse: G}, {id: Y, "
                           "from: A, to: B, amount: 1, diverse: G}]";
  for (const auto& algorithm : kAlgorithms) {
    for (const std::string design : {"joint", "per-link"}) {
      const Plan apart = plan(
          text, {"solve.algorithm=" + std::string(algorithm.name), "solve.line_design=" + design});
      EXPECT_EQ(apart.design.cost, Money::from_units(2 * 150 + 4 * 200)) << algorithm.name;
      EXPECT_THAT(apart.warnings, ::testing::IsEmpty());
    }
  }
}

TEST_F(LineServices, KeptRegeneratorsStayEvenWhereNoneIsNeeded) {
  // Both demands take the same paths. They need no regenerator, but the first keeps two.
  const std::string text = R"(model: line
protection: link
network:
  nodes: [A, B, C]
  links:
    - {id: AB, from: A, to: B, km: 100, huts: [50]}
    - {id: BC, from: B, to: C, km: 50}
    - {id: CA, from: C, to: A, km: 100, huts: [40]}
existing:
  links:
    - {id: AB, capacity: 20, amplifiers: [50]}
    - {id: BC, capacity: 20, amplifiers: []}
    - {id: CA, capacity: 20, amplifiers: [40]}
demands:
  - {id: Old, from: A, to: B, amount: 3, path: [AB], backup: [CA, BC]}
  - {id: New, from: A, to: B, amount: 2}
)";
  for (const auto& algorithm : kAlgorithms) {
    for (const std::string design : {"joint", "per-link"}) {
      for (const bool is_opaque : {false, true}) {
        SCOPED_TRACE(std::string(algorithm.name) + ", " + design + (is_opaque ? ", opaque" : ""));
        Scenario scenario =
            load(text, {"solve.iterations=500", "solve.algorithm=" + std::string(algorithm.name),
                        "solve.line_design=" + design,
                        is_opaque ? "architecture=opaque" : "architecture=all-optical"});
        const line::Sites sites(scenario.instance.network);
        const line::Route kept{{},
                               {sites.of(LinkId(0), 1)},
                               {is_opaque ? sites.of(LinkId(2), 1) : line::Sites::of(NodeId(2))}};
        line::ModelConfig config = line::config_of(scenario.instance);
        config.kept_regenerators[DemandId(0)] = kept;
        scenario.instance.model = line::make_model(config);
        scenario.options.exact.warm_start = design == "per-link";

        const Plan made = make_plan(scenario);
        const std::vector<line::Route>& routes = line::solution_of(made.design).routes;
        ASSERT_GE(routes.size(), 2);
        EXPECT_EQ(routes[0].amount, 3);
        EXPECT_EQ(routes[0].regenerators, kept.regenerators);
        EXPECT_EQ(routes[0].backup_regenerators, kept.backup_regenerators);
        // A hut that regenerates needs an amplifier and two muxes.
        EXPECT_EQ(made.design.cost,
                  Money::from_units(6 * 130 + (is_opaque ? 30 * 75 + 2 * 340 : 20 * 75 + 340)));
        EXPECT_THAT(made.warnings, ::testing::IsEmpty());
        if (algorithm.value == Algorithm::exact && design == "joint") {
          EXPECT_EQ(made.status, Status::optimal);
        }
      }
    }
  }
}

}  // namespace
}  // namespace wdmplan::testing
