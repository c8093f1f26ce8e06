#include "heuristics/construct/constructive.hpp"

#include <gmock/gmock.h>

#include "heuristics/models/step_cost/solve.hpp"
#include "tests/support/scenarios.hpp"

namespace wdmplan::testing {
namespace {

using ::testing::HasSubstr;

SolveResult<Routing<Route>> solve(const Case& input, Algorithm algorithm) {
  return step_cost::solve(input.problem(), {.algorithm = algorithm}, {});
}

Case triangle() {
  return {make_network(3, {{0, 1}, {1, 2}, {0, 2}})};
}

TEST(Constructive, GreedyReusesLitLinksWhereMinHopLightsMore) {
  Case input = triangle();
  input.add_demand(0, 1);
  input.add_demand(1, 2);
  input.add_demand(0, 2);
  // A wavelength costs 100, and a link with one module 1170.
  EXPECT_EQ(solve(input, Algorithm::min_hop).solution.score.cost,
            Money::from_units(300 + 3 * 1170));
  EXPECT_EQ(solve(input, Algorithm::greedy).solution.score.cost, Money::from_units(300 + 2 * 1170));
}

TEST(Constructive, ADemandSplitsOnlyWhereItDoesNotFit) {
  Case input = triangle();
  input.catalog.max_fibers = 1;
  input.add_demand(0, 2, 90);
  const SolveResult<Routing<Route>> result = solve(input, Algorithm::greedy);
  EXPECT_EQ(result.solution.routes, (std::vector<Route>{{DemandId(0), 40, make_path({2})},
                                                        {DemandId(0), 40, make_path({0, 1})}}));
  ASSERT_EQ(result.unrouted.size(), 1U);
  EXPECT_EQ(result.unrouted[0].amount, 10);
  EXPECT_THAT(result.unrouted[0].reason, HasSubstr("L2 is full"));
}

TEST(Constructive, PinsComeFirst) {
  Case input = triangle();
  input.catalog.max_fibers = 1;
  input.add_demand(0, 2, 40);
  input.add_demand(0, 2, 40);
  input.demands.back().path = make_path({2});
  for (const Algorithm algorithm :
       {Algorithm::min_hop, Algorithm::greedy, Algorithm::gla, Algorithm::k_gla}) {
    EXPECT_EQ(solve(input, algorithm).solution.routes,
              (std::vector<Route>{{DemandId(0), 40, make_path({0, 1})},
                                  {DemandId(1), 40, make_path({2})}}));
  }
}

TEST(Constructive, AnUnprotectableDemandDoesNotStopTheOthers) {
  Case input{make_network(4, {{0, 1}, {1, 2}, {0, 2}, {2, 3}})};
  input.protection = Protection::link;
  input.add_demand(0, 3);
  input.add_demand(0, 1);
  const SolveResult<Routing<Route>> result = solve(input, Algorithm::gla);
  EXPECT_EQ(result.solution.score.cost, Money::from_units(284 + 3 * 1170));
  ASSERT_EQ(result.unrouted.size(), 1U);
  EXPECT_THAT(result.unrouted[0].reason, HasSubstr("the bridge L3"));
}

TEST(Constructive, GlaFallsBackToMinHopAndSaysSo) {
  // Without a penalty, Greedy sends A-C over the lit A-B-C, and so fills it. Told to stop at once,
  // the look-ahead has only that plan.
  Case input = triangle();
  input.catalog.wavelengths = 2;
  input.catalog.max_fibers = 1;
  for (int round = 0; round < 2; ++round) {
    input.add_demand(0, 1);
    input.add_demand(1, 2);
    input.add_demand(0, 2);
  }
  const std::atomic<bool> stop = true;
  const SolveResult<Routing<Route>> result = step_cost::solve(
      input.problem(), {.algorithm = Algorithm::gla, .penalty = 0}, {.interrupt = &stop});
  EXPECT_TRUE(result.unrouted.empty());
  EXPECT_THAT(result.notes, ::testing::Contains(HasSubstr("Min-Hop")));
}

TEST(Constructive, DefaultKFollowsThePaper) {
  EXPECT_EQ(default_k(10, Protection::none), 500U);
  EXPECT_EQ(default_k(20, Protection::none), 125U);
  EXPECT_EQ(default_k(28, Protection::link), 21U);
  EXPECT_EQ(default_k(20'000, Protection::link), 1U);
}

}  // namespace
}  // namespace wdmplan::testing
