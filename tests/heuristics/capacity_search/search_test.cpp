#include <gmock/gmock.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "cost/models/step_cost/bill.hpp"
#include "heuristics/anneal/schedule.hpp"
#include "heuristics/models/step_cost/solve.hpp"
#include "tests/support/brute_force.hpp"

namespace wdmplan::testing {
namespace {

using SolveResult = wdmplan::SolveResult<Routing<Route>>;

SolveResult search(const Case& input, std::int64_t iterations, std::vector<Route> start = {}) {
  return step_cost::solve(input.problem(), {.iterations = iterations, .start = std::move(start)},
                          {});
}

/// Checks amounts, capacities and the cost. `check_paths` lists every path, so needs a small case.
void expect_valid(const Case& input, const SolveResult& result, bool check_paths = true) {
  const auto problem = input.problem();
  PerDemand<Amount> listed(input.demands.size());
  for (const Unrouted& rest : result.unrouted) listed[rest.demand] += rest.amount;
  for (const Route& route : result.solution.routes) {
    EXPECT_GT(route.amount, 0);
    listed[route.demand] += route.amount;
    if (!check_paths) continue;
    EXPECT_THAT(allowed_connections(input, input.demands[route.demand]),
                ::testing::Contains(Connection{route.path, route.backup}));
  }
  for (const DemandId id : listed.ids()) EXPECT_EQ(listed[id], input.demands[id].amount);
  for (const Amount load : step_cost::link_loads(problem.graph(), result.solution.routes)) {
    EXPECT_LE(load, problem.max_load());
  }
  if (input.existing && !result.unrouted.empty()) return;  // The score is then only a rank.
  EXPECT_EQ(total(make_bill(problem, result.solution.routes)), result.solution.score.cost);
}

/// Enough links for the walkers to work as a team.
Case large_case(int seed) {
  Dice dice(seed);
  Case input{random_network(dice, 200, 420, true)};
  input.catalog.wavelengths = 8;
  input.catalog.module_size = 3;
  input.catalog.max_fibers = 1;
  input.protection = dice.pick({Protection::none, Protection::link, Protection::node});
  for (int i = 0; i < 150; ++i)
    input.add_demand(dice.roll(0, 99), dice.roll(100, 199), dice.roll(1, 3));
  return input;
}

TEST(Search, ReachesTheBruteForceOptimumAndItsBoundStaysBelow) {
  int proved = 0;
  for (int seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const Case input = tiny_case(seed);
    const std::optional<Money> optimum = brute_force_optimum(input);
    const SolveResult result = search(input, optimum ? 40'000 : 500);
    expect_valid(input, result);
    ASSERT_EQ(result.unrouted.empty(), optimum.has_value());
    ASSERT_EQ(result.lower_bound.has_value(), optimum.has_value());
    if (!optimum) continue;
    EXPECT_EQ(result.solution.score.cost, *optimum);
    EXPECT_LE(*result.lower_bound, *optimum);
    if (result.lower_bound == optimum) ++proved;
  }
  EXPECT_GT(proved, 20);
}

TEST(Search, FindsACompletePlanWhereGreedyAndMinHopFail) {
  // Random routes are laid until no more fit, so a complete plan exists, with hardly any room.
  int greedy_failures = 0;
  for (int seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Case input{random_network(dice, 8, 13, true)};
    input.protection = seed % 2 == 0 ? Protection::none : Protection::link;
    input.catalog.wavelengths = 10;
    input.catalog.max_fibers = 1;
    PerLink<Amount> room(13, 10);
    for (int i = 0; i < 150; ++i) {
      const int from = dice.roll(0, 7);
      const int to = (from + dice.roll(1, 7)) % 8;
      auto connections = all_connections(input.network, NodeId(from), NodeId(to), input.protection);
      std::ranges::stable_sort(connections, {}, [](const auto& connection) {
        return connection.path.size() + connection.backup.size();
      });
      const Connection& connection = connections[dice.roll(0, 1)];
      PerLink<Amount> left = room;
      for_each_link(connection, [&](LinkId link) { --left[link]; });
      if (std::ranges::min(left) < 0) continue;
      room = left;
      input.add_demand(from, to);
    }
    const auto fails = [&](Algorithm algorithm) {
      return !step_cost::solve(input.problem(), {.algorithm = algorithm}, {}).unrouted.empty();
    };
    if (fails(Algorithm::greedy) && fails(Algorithm::min_hop)) ++greedy_failures;
    const SolveResult result = search(input, 1500);
    expect_valid(input, result);
    EXPECT_TRUE(result.unrouted.empty());
    EXPECT_TRUE(search(input, 1500, search(input, 0).solution.routes).unrouted.empty());
  }
  EXPECT_GE(greedy_failures, 5);
}

TEST(Search, LeavesUnroutedOnlyWhatHasNoRoom) {
  for (int seed = 0; seed < 3; ++seed) {
    Case input = large_case(seed);
    input.catalog.wavelengths = 2;
    const SolveResult result = search(input, 100);
    expect_valid(input, result, false);
    ASSERT_FALSE(result.unrouted.empty());
    for (const Unrouted& rest : result.unrouted)
      EXPECT_THAT(rest.reason, ::testing::EndsWith(" full"));
  }
}

TEST(Search, GivesTheSamePlanOnAnyThreadsAndAtAnyPriceScale) {
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 5);
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Case input = seed < 5 ? random_case(dice, 9, 16, 40) : large_case(seed);
    input.catalog.fiber_per_km = Money::from_micros(7201);
    for (Link& link : input.network.links) link.length = Km(link.length->value() / 7);
    const auto run = [&](int count) {
      return tbb::task_arena(count).execute([&] { return search(input, 1200); });
    };
    const SolveResult one = run(1);
    expect_valid(input, one, seed < 5);
    const SolveResult five = run(5);
    EXPECT_EQ(five.solution.routes, one.solution.routes);
    EXPECT_EQ(five.lower_bound, one.lower_bound);

    step_cost::Catalog& catalog = input.catalog;
    for (Money* price : {&catalog.transponder, &catalog.protection_switch, &catalog.oxc_base,
                         &catalog.oxc_upgrade, &catalog.fiber, &catalog.fiber_per_km}) {
      *price = 1000 * *price;
    }
    const SolveResult scaled = run(2);
    EXPECT_EQ(scaled.solution.routes, one.solution.routes);
  }
}

TEST(Search, ContinuesFromAPlanAndNeverLosesIt) {
  Dice dice(2);
  const Case input = random_case(dice, 9, 16, 40);
  const SolveResult good = search(input, 3000);
  ASSERT_LT(good.solution.score.cost, search(input, 0).solution.score.cost);
  EXPECT_EQ(search(input, 0, good.solution.routes).solution.routes, good.solution.routes);
  EXPECT_LE(search(input, 50, good.solution.routes).solution.score.cost, good.solution.score.cost);

  std::vector<Route> half = good.solution.routes;
  half.resize(half.size() / 2);
  expect_valid(input, search(input, 0, half));
}

TEST(Search, StopsByItselfAtTheBoundOrWhenStalled) {
  // One wavelength on a triangle: the direct link is optimal, and the bound proves it.
  Case input{make_network(3, {{0, 1}, {1, 2}, {0, 2}})};
  input.add_demand(0, 1);
  const SolveResult proved = search(input, std::numeric_limits<std::int64_t>::max());
  EXPECT_EQ(proved.solution.score.cost, Money::from_units(100 + 1170));
  EXPECT_EQ(proved.lower_bound, proved.solution.score.cost);

  // An unroutable demand rules out any bound, so only a stall can end this run.
  input.network.nodes.push_back({"D"});
  input.add_demand(0, 3);
  const SolveResult stalled = step_cost::solve(input.problem(), {}, {});
  EXPECT_EQ(stalled.solution.score.cost, proved.solution.score.cost);
  EXPECT_EQ(stalled.lower_bound, std::nullopt);
}

TEST(Search, CopesWithEmptyFreeAndHugeCases) {
  Case input{make_network(3, {})};
  EXPECT_EQ(search(input, 100).lower_bound, Money());
  input.add_demand(0, 1, 900'000'000);
  EXPECT_EQ(search(input, 100).unrouted.size(), 1U);

  input.network = make_network(3, {{0, 1}, {1, 2}, {0, 2}});
  input.add_demand(1, 2, 7);
  input.add_demand(0, 2, 0);
  expect_valid(input, search(input, 500));
  input.catalog.wavelengths = 1'000'000'000'000;
  expect_valid(input, search(input, 500));
  input.catalog.oxc_base = input.catalog.oxc_upgrade = Money();
  const SolveResult free = search(input, 500);
  EXPECT_EQ(free.lower_bound, free.solution.score.cost);
}

TEST(Schedule, TheLastCycleEndsWithTheBudget) {
  for (const int budget : {40, 150, 1000}) {
    Schedule schedule(100, {});
    Stage last;
    for (int step = 1; step <= budget; ++step) {
      last = schedule.stage();
      schedule.advance(1, static_cast<double>(step) / budget);
    }
    EXPECT_GT(last.progress, 0.95) << budget;
    EXPECT_EQ(last.cycle > 0, budget == 1000);
  }
}

}  // namespace
}  // namespace wdmplan::testing
