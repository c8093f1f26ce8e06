#include <fmt/core.h>

#include <algorithm>

#include "engine/core/vocabulary.hpp"
#include "engine/growth/plan_diff.hpp"
#include "tests/engine/growth/upgrades.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan {
namespace {

/// Gives some demands a rule that binds their routes together, and some links a fiber limit.
Instance with_random_rules(Instance instance, testing::Dice& dice) {
  for (Demand& demand : instance.demands) {
    if (dice.roll(0, 4) == 0) demand.service.edit().may_split = false;
    if (dice.roll(0, 4) == 0) demand.service.edit().diverse = "group";
  }
  for (Link& link : instance.network.links) {
    if (dice.roll(0, 3) == 0) link.max_fibers = dice.roll(1, 3);
  }
  return instance;
}

/// Returns a few demands in YAML, between the ends of old ones so that they compete for links.
std::string random_forecast(const Instance& instance, testing::Dice& dice) {
  std::string list;
  for (int left = dice.roll(1, 3); left > 0; --left) {
    const Demand& like =
        instance.demands[DemandId(dice.roll(0, static_cast<int>(instance.demands.size()) - 1))];
    list += fmt::format(
        "{{from: '{}', to: '{}', amount: {}{}}}, ", instance.network.nodes[like.to].name,
        instance.network.nodes[like.from].name, dice.roll(1, static_cast<int>(like.amount) + 1),
        dice.roll(0, 5) == 0 ? ", diverse: group" : "");
  }
  return fmt::format("[{}]", list);
}

class GrowthProperties : public UpgradeSandbox,
                         public ::testing::WithParamInterface<std::string> {};

TEST_P(GrowthProperties, GrowingAPlanWithKeptRoutesMovesNothing) {
  std::size_t routes_checked = 0;
  int incomplete = 0;
  for (int seed = 1; seed <= 30; ++seed) {
    testing::Dice dice(seed);
    // Min-Hop's routes are poor, so the algorithms have reason to move them.
    Plan old = solve_with(Algorithm::min_hop,
                          with_random_rules(testing::tiny_instance(GetParam(), seed), dice), 0);
    for (const auto& [name, algorithm] : kAlgorithms) {
      if (algorithm == Algorithm::exact && seed % 5 != 0) continue;
      SCOPED_TRACE(fmt::format("seed {}, {}", seed, name));
      // Each algorithm grows the plan of the one before it.
      Plan grown =
          plan(text_of(old),
               {"existing=" + write("old.json", text_of(old)), "keep=routes", "add_demands=true",
                "demands=" + random_forecast(old.instance, dice), "solve.iterations=300",
                "solve.k=3", "solve.threads=1", fmt::format("solve.algorithm={}", name)});
      ASSERT_EQ(grown.algorithm, name) << "the planner fell back";
      EXPECT_EQ(violations_of(text_of(grown)), "");
      for (const Route& route : old.design.routes)
        EXPECT_TRUE(std::ranges::any_of(grown.design.routes, [&route](const Route& now) {
          return now.demand == route.demand &&
                 Route::connection_of(now) == Route::connection_of(route);
        }));
      const PlanDiff diff = compare_plans(old, grown);
      EXPECT_EQ(diff.traffic.moved + diff.traffic.dropped(), 0);
      EXPECT_EQ(total(diff.equipment.to_add), grown.design.cost);
      EXPECT_THAT(diff.equipment.to_free, ::testing::IsEmpty());
      routes_checked += old.design.routes.size();
      incomplete += grown.status == Status::incomplete ? 1 : 0;
      old = std::move(grown);
    }
  }
  EXPECT_GT(routes_checked, 500U);
  EXPECT_GT(incomplete, 10) << "capacity must be short at times";
}

INSTANTIATE_TEST_SUITE_P(Models, GrowthProperties, ::testing::Values("step-cost", "line"));

}  // namespace
}  // namespace wdmplan
