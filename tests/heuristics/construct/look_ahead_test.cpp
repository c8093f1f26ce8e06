#include "heuristics/construct/look_ahead.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "tests/heuristics/construct/plain_gla.hpp"
#include "tests/support/scenarios.hpp"

namespace wdmplan::testing {
namespace {

using step_cost::Evaluator;

/// Runs the body once for each instruction set that this processor has.
template <class Body>
void for_each_simd_target(const Body& body) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    body();
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(LookAhead, GivesThePlainPlanOnAnyThreadsAndAnyWidth) {
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 5);
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const int nodes = dice.roll(3, 9);
    const Case input = random_case(dice, nodes, nodes + dice.roll(0, 6), dice.roll(1, 20));
    const auto problem = input.problem();
    const PairMethod pairs = seed % 8 == 0 ? PairMethod::two_step : PairMethod::suurballe;
    const Evaluator empty(problem, {RoutingMetric::marginal, dice.pick({0.0, 20.0}), pairs});
    const std::size_t k = dice.pick({1, 1, 3});
    const Routing<Route> expected = PlainGla(empty, k).run();

    for_each_simd_target([&] {
      tbb::task_arena(dice.pick({1, 2, 5})).execute([&] {
        const Routing<Route> found = look_ahead(empty, k, {});
        EXPECT_EQ(found.score, expected.score);
        EXPECT_EQ(found.routes, expected.routes);
      });
    });
  }
}

TEST(Lanes, ScoreEveryRolloutAsPlainCodeDoes) {
  std::set<std::size_t> widths;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Case input = random_case(dice, 9, dice.roll(9, 15), 30);
    input.protection = dice.pick({Protection::none, Protection::link});
    const auto problem = input.problem();
    const Evaluator empty(
        problem,
        {dice.pick({RoutingMetric::marginal, RoutingMetric::marginal, RoutingMetric::hops})});
    const std::vector<DemandId> pending = demands_with_pins(empty, 0);
    const Draft<Evaluator> pins(empty);
    const Round<Evaluator> round{pins.evaluator(), pins.unrouted(), pending};

    Evaluator::Router router(empty);
    PlainRollouts<Evaluator> plain(empty, PlainRollouts<Evaluator>::Shared(empty));
    std::vector<Rollout<Evaluator>> expected;
    for (const DemandId demand : pending) {
      Rollout<Evaluator> rollout{&round};
      if (!router.cheapest(round.evaluator, demand, empty.amount(demand), rollout.opening))
        continue;
      plain.play({&rollout, 1}, {});
      expected.push_back(rollout);
    }

    const LaneRollouts<Evaluator>::Shared shared(empty);
    for_each_simd_target([&] {
      LaneRollouts<Evaluator> lanes(empty, shared);
      widths.insert(lanes.width());
      std::vector<Rollout<Evaluator>> found = expected;
      for (Rollout<Evaluator>& rollout : found) rollout.score = {-1};
      for (std::size_t i = 0; i < found.size(); i += lanes.width()) {
        lanes.play(std::span(found).subspan(i, std::min(lanes.width(), found.size() - i)), {});
      }
      EXPECT_TRUE(std::ranges::equal(found, expected, {}, &Rollout<Evaluator>::score,
                                     &Rollout<Evaluator>::score));
    });
  }
  EXPECT_GE(widths.size(), 3U) << "the cases should need lanes of 16, 32 and 64 bits";
}

TEST(LookAhead, WhenStoppedReturnsTheBestRolloutSoFar) {
  Dice dice(4);
  Case input{random_network(dice, 10, 20, true)};
  for (int i = 0; i < 10; ++i) {
    for (int j = i + 1; j < 10; ++j) input.add_demand(i, j);
  }
  const auto problem = input.problem();
  const Evaluator empty(problem, {});

  std::atomic<bool> interrupt = false;
  std::vector<Money> reported;
  const Control control{.interrupt = &interrupt, .on_progress = [&](const Progress& progress) {
                          reported.push_back(*progress.cost);
                          interrupt = reported.back() < reported.front();
                        }};
  const Routing<Route> stopped = look_ahead(empty, 1, control);
  ASSERT_TRUE(interrupt);
  EXPECT_EQ(stopped.routes.size(), input.demands.size());
  EXPECT_EQ(stopped.score.cost, reported.back());
  EXPECT_LT(stopped.score, greedy(empty).score);
}

}  // namespace
}  // namespace wdmplan::testing
