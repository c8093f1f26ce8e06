// A link's `max_fibers`, `fiber_price` and `setup_price` in `grooming` and `ip-over-wdm`.

#include <fmt/core.h>

#include "engine/exact/formulation.hpp"
#include "engine/io/start_reader.hpp"
#include "tests/engine/plans.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan::testing {
namespace {

using ::testing::HasSubstr;

constexpr std::array kAllButExact{Algorithm::min_hop, Algorithm::greedy, Algorithm::gla,
                                  Algorithm::k_gla, Algorithm::search};

/// A model and architecture, with a demand that fills four lightpaths from A to B.
struct FourLightpaths {
  const char* name;
  const char* scenario;
};

constexpr auto kFourLightpaths = std::to_array<FourLightpaths>({
    {"opaque",
     "model: grooming\narchitecture: opaque\ndemands: [{from: A, to: B, rate: 40, amount: 4}]"},
    {"transparent",
     "model: grooming\narchitecture: transparent\n"
     "demands: [{from: A, to: B, rate: 40, amount: 4}]"},
    {"semi_transparent", "model: grooming\ndemands: [{from: A, to: B, rate: 40, amount: 4}]"},
    {"ip", "model: ip-over-wdm\ndemands: [{from: A, to: B, amount: 40}]"},
    {"ip_transparent",
     "model: ip-over-wdm\narchitecture: transparent\ndemands: [{from: A, to: B, amount: 40}]"},
});

/// A fiber holds two lightpaths, so the demand needs two fibers. They are cheapest on the link AB,
/// and the only other way leads through C.
class TwoLayerLinks : public PlanSandbox, public ::testing::WithParamInterface<FourLightpaths> {
 protected:
  /// The arguments are more keys for the links AB and AC.
  static std::string triangle(std::string_view ab = "", std::string_view ac = "") {
    return fmt::format(R"({}
catalog: {{wavelengths: 2}}
network:
  nodes: [A, B, C]
  links:
    - {{id: AB, from: A, to: B, km: 100, {}}}
    - {{id: AC, from: A, to: C, km: 200, {}}}
    - {{id: CB, from: C, to: B, km: 200}}
)",
                       GetParam().scenario, ab, ac);
  }
  static std::int64_t billed(const Plan& plan, std::string_view item, std::string_view site) {
    std::int64_t quantity = 0;
    for (const BillLine& line : plan.design.bill)
      quantity += line.item == item && line.site == site ? line.quantity : 0;
    return quantity;
  }
  static std::int64_t fibers_on(const Plan& plan, std::string_view link) {
    return billed(plan, "amplifier_per_km", link) + billed(plan, "fiber_per_km", link);
  }
};
INSTANTIATE_TEST_SUITE_P(Each, TwoLayerLinks, ::testing::ValuesIn(kFourLightpaths),
                         [](const auto& test) { return std::string(test.param.name); });

TEST_P(TwoLayerLinks, ALeaseIsPaidForEachFiberAndATrenchOnce) {
  const Plan priced = plan(triangle("fiber_price: 0.25, setup_price: 0.125", "setup_price: 7"));
  EXPECT_EQ(priced.design.cost - plan(triangle()).design.cost, Money::from_double(0.625));
  EXPECT_EQ(billed(priced, "fiber_price", "AB"), 2);
  EXPECT_EQ(billed(priced, "setup_price", "AB"), 1);
  EXPECT_EQ(billed(priced, "setup_price", "AC"), 0);  // It stays dark.
  EXPECT_EQ(violations_of(text_of(priced)), "");
  EXPECT_THAT(
      violations_of(replaced(text_of(priced), R"("setup_price": 0.125)", R"("setup_price": 1)")),
      HasSubstr("cost"));
}

TEST_P(TwoLayerLinks, ADearOrClosedLinkIsBypassed) {
  for (const char* key : {"fiber_price: 1000", "setup_price: 1000", "max_fibers: 0"}) {
    for (const char* algorithm : {"greedy", "gla", "k-gla", "search"}) {
      const Plan bypass = plan(triangle(key), {std::string("solve.algorithm=") + algorithm});
      EXPECT_EQ(fibers_on(bypass, "AB"), 0) << key << ", " << algorithm;
      EXPECT_EQ(fibers_on(bypass, "AC"), 2) << key << ", " << algorithm;
    }
  }
}

TEST_P(TwoLayerLinks, WhatALinkCannotHoldGoesAround) {
  const Instance instance = load(triangle("max_fibers: 1", "max_fibers: 1")).instance;
  for (const Algorithm algorithm : kAllButExact) {
    const Plan split = solve_with(algorithm, instance, 500);
    EXPECT_NE(split.status, Status::incomplete);
    EXPECT_EQ(fibers_on(split, "AB"), 1);
    EXPECT_EQ(fibers_on(split, "AC"), 1);
  }
  EXPECT_EQ(fibers_on(solve_with_highs(instance), "AC"), 1);
}

TEST_P(TwoLayerLinks, TheCheckerCountsFibersAgainstTheLimit) {
  const std::string text = text_of(plan(triangle("max_fibers: 2")));
  EXPECT_THAT(violations_of(replaced(text, R"("max_fibers": 2)", R"("max_fibers": 1)")),
              HasSubstr("link 'AB' needs 2 fibers, but `max_fibers` is 1"));
}

TEST_P(TwoLayerLinks, TheReasonNamesAFullOrClosedLink) {
  const Plan half = plan(triangle("max_fibers: 1", "max_fibers: 0"));
  ASSERT_EQ(half.design.unrouted.size(), 1U);
  EXPECT_EQ(2 * half.design.unrouted[0].amount, half.instance.demands.front().amount);
  EXPECT_THAT(half.design.unrouted[0].reason, HasSubstr("link AB is full"));

  const Plan none = plan(triangle("max_fibers: 0", "max_fibers: 0"));
  ASSERT_EQ(none.design.unrouted.size(), 1U);
  EXPECT_THAT(none.design.unrouted[0].reason, HasSubstr("link AB (`max_fibers` is 0)"));
}

TEST_P(TwoLayerLinks, AStartThatPassesALimitIsRepaired) {
  const std::string old = write("old.json", text_of(plan(triangle())));
  for (const int limit : {0, 1}) {
    Scenario scenario =
        load(triangle(fmt::format("max_fibers: {}", limit)), {"solve.iterations=0"});
    read_start(old, scenario.instance, scenario.options.settings, diagnostics);
    const Plan repaired = make_plan(scenario);
    EXPECT_NE(repaired.status, Status::incomplete);
    EXPECT_LE(fibers_on(repaired, "AB"), limit);
    EXPECT_THAT(repaired.design.warnings, ::testing::IsEmpty());
  }
}

TEST_P(TwoLayerLinks, PricesThatCouldOverflowAreRefused) {
  for (double Link::* price : {&Link::fiber_price, &Link::setup_price}) {
    Instance instance = load(triangle()).instance;
    instance.network.links.front().*price = 2 * Money::limit().to_double();
    EXPECT_THROW(solve_with(Algorithm::greedy, instance, 0), InputError);
  }
}

class GroomingLinks : public PlanSandbox {};

TEST_F(GroomingLinks, ADearerMuxponderKeepsALinkWithinItsLimit) {
  // Four transponders cost less than a muxponder, but the one fiber has only three wavelengths.
  const std::string tight = R"(model: grooming
catalog: {wavelengths: 3, rates: [{rate: 10, port: 0, transponder: 1, muxponder: 100}]}
network: {nodes: [A, B], links: [{id: AB, from: A, to: B, km: 10, max_fibers: 1}]}
demands: [{from: A, to: B, amount: 4}])";
  for (const std::string architecture : {"opaque", "transparent", "semi-transparent"}) {
    const Plan packed = plan(tight, {"architecture=" + architecture});
    EXPECT_NE(packed.status, Status::incomplete) << architecture;
    EXPECT_EQ(quantities(packed)["muxponder"], 2) << architecture;
  }
}

TEST_F(GroomingLinks, TheReachIsMeasuredAroundAClosedLink) {
  const std::string far = R"(model: grooming
network:
  nodes: [A, B, C]
  links: [{id: AB, from: A, to: B, km: 100, max_fibers: 0},
          {id: AC, from: A, to: C, km: 500}, {id: CB, from: C, to: B, km: 400}]
demands: [{from: A, to: B}])";
  EXPECT_THAT(text_of(plan(far)), HasSubstr(R"("via": ["A", "C", "B"])"));
  EXPECT_EQ(plan(far, {"architecture=transparent"}).design.unrouted.at(0).reason,
            "the shortest path between A and B needs 900 km, beyond the reach of 750 km "
            "(`reach_km`); link AB is closed (`max_fibers` is 0)");
}

/// Gives about half of the links a key, at prices near those of the catalog's fibers and nodes.
Instance with_link_keys(Instance instance, int seed) {
  Dice dice(seed + 1000);
  for (Link& link : instance.network.links) {
    if (dice.roll(0, 2) == 0) link.max_fibers = dice.pick({0, 1, 1, 1, 2});
    if (dice.roll(0, 3) == 0) link.fiber_price = dice.pick({0.37, 6.0, 25.0});
    if (dice.roll(0, 3) == 0) link.setup_price = dice.pick({1.001, 15.0, 80.0});
  }
  return instance;
}

class RandomLinkKeys : public PlanSandbox, public ::testing::WithParamInterface<const char*> {};
INSTANTIATE_TEST_SUITE_P(TwoLayers, RandomLinkKeys, ::testing::Values("grooming", "ip-over-wdm"),
                         [](const auto& test) { return std::string(test.param, 2); });

TEST_P(RandomLinkKeys, EveryAlgorithmsPlanVerifiesAndSolvesTheProgram) {
  int complete = 0;
  for (int seed = 100; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = with_link_keys(tiny_instance(GetParam(), seed), seed);
    const Plan plan = solve_with(kAllButExact[seed % kAllButExact.size()], instance, 300);
    EXPECT_EQ(violations_of(text_of(plan)), "");
    EXPECT_THAT(plan.design.warnings, ::testing::Not(::testing::Contains(HasSubstr("internal"))));
    if (plan.status == Status::incomplete) continue;
    ++complete;
    const auto formulation = instance.model->formulate(instance, FormulationKind::strong);
    const IntegerProgram& program = formulation->build(&plan.design);
    const Values values = formulation->encode(plan.design);
    EXPECT_TRUE(program.is_feasible(values));
    EXPECT_NEAR(program.cost(values), plan.design.cost.to_double(), 1e-5);
  }
  EXPECT_GT(complete, 35);
}

TEST_P(RandomLinkKeys, TheSearchMeetsTheOptimumAndItsBoundStaysBelow) {
  int compared = 0;
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = with_link_keys(tiny_instance(GetParam(), seed), seed);
    if (instance.network.nodes.size() > 5) continue;
    const Plan exact = solve_with_highs(instance);
    ASSERT_NE(exact.status, Status::feasible);
    const bool has_optimum = exact.status == Status::optimal;
    const Plan search = solve_with(Algorithm::search, instance, has_optimum ? 30'000 : 200);
    EXPECT_EQ(search.status == Status::incomplete, !has_optimum);
    if (!has_optimum) continue;
    ++compared;
    EXPECT_EQ(search.design.cost.to_string(), exact.design.cost.to_string());
    ASSERT_TRUE(search.design.lower_bound.has_value());
    EXPECT_LE(*search.design.lower_bound, exact.design.cost);
  }
  EXPECT_GT(compared, 10);
}

}  // namespace
}  // namespace wdmplan::testing
