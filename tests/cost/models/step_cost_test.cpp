#include <gtest/gtest.h>

#include "cost/models/step_cost/bill.hpp"
#include "cost/models/step_cost/evaluator.hpp"
#include "tests/support/scenarios.hpp"

namespace wdmplan::testing {
namespace {

using step_cost::Evaluator;

constexpr LinkId kLink(0);

Case one_link(Amount amount) {
  Case result{make_network(2, {{0, 1}})};
  result.add_demand(0, 1, amount);
  return result;
}

TEST(StepCost, ModulesServeOneFiber) {
  Case input = one_link(100);
  input.catalog.wavelengths = 25;
  const auto problem = input.problem();
  // 25 wavelengths need 3 modules of 10; the 26th lights a second fiber, with a module of its own.
  EXPECT_EQ(problem.link_cost(kLink, 0), Money());
  EXPECT_EQ(problem.link_cost(kLink, 25), Money::from_units(960 + 3 * 210));
  EXPECT_EQ(problem.link_cost(kLink, 26), Money::from_units(2 * 960 + 4 * 210));
}

TEST(StepCost, WeightIsPricePlusPenalty) {
  Case input = one_link(100);
  input.catalog.max_fibers = 1;
  const auto problem = input.problem();
  const Evaluator evaluator(problem, {});
  const auto units = [](int count) { return Money::from_units(count).micros(); };
  // With 2 nodes and 40 wavelengths the penalty, 20 * 2 * load / 40, equals the load.
  EXPECT_EQ(evaluator.weight(kLink, 0, 1), units(1170));
  EXPECT_EQ(evaluator.weight(kLink, 7, 1), units(1 + 7));
  EXPECT_EQ(evaluator.weight(kLink, 10, 1), units(210 + 10));
  EXPECT_EQ(evaluator.weight(kLink, 7, 14), units(420 + 7));
  EXPECT_EQ(evaluator.weight(kLink, 40, 1), kClosed);

  input.catalog.max_fibers.reset();
  const auto unlimited = input.problem();
  EXPECT_EQ(Evaluator(unlimited, {}).weight(kLink, 47, 1), units(1));
}

TEST(StepCost, RefusesPlansThatCouldOverflow) {
  EXPECT_THROW(std::ignore = one_link(100'000'000'000).problem(), std::overflow_error);
}

TEST(StepCost, TheRouterOffersAsMuchAsFits) {
  Case input = one_link(100);
  input.catalog.max_fibers = 2;
  const auto problem = input.problem();
  Evaluator evaluator(problem, {});
  Evaluator::Router router(evaluator);
  Route route;
  ASSERT_TRUE(router.cheapest(evaluator, DemandId(0), 100, route));
  EXPECT_EQ(route.amount, 80);
  evaluator.add(route);
  EXPECT_FALSE(router.cheapest(evaluator, DemandId(0), 20, route));
}

TEST(StepCost, EvaluatorAndBillAgreeAndRemovalUndoesAddition) {
  for (int seed = 0; seed < 100; ++seed) {
    Dice dice(seed);
    const Case input = random_case(dice, 6, 10, 12);
    const auto problem = input.problem();
    Evaluator evaluator(problem, {});
    Evaluator::Router router(evaluator);
    std::vector<Route> routes;
    Route route;
    for (const DemandId demand : input.demands.ids()) {
      if (!router.cheapest(evaluator, demand, evaluator.amount(demand), route)) continue;
      evaluator.add(route);
      routes.push_back(route);
    }
    EXPECT_EQ(total(make_bill(problem, routes)), evaluator.cost()) << seed;
    for (const Route& added : routes) evaluator.remove(added);
    EXPECT_EQ(evaluator.cost(), Money()) << seed;
  }
}

}  // namespace
}  // namespace wdmplan::testing
