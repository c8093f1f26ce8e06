#include "heuristics/step_cost/bound/lower_bound.hpp"

#include <gtest/gtest.h>

#include "tests/support/brute_force.hpp"

namespace wdmplan::testing {
namespace {

Money final_bound(const Case& input) {
  const auto problem = input.problem();
  const HopBounds hops(problem.graph());
  step_cost::LowerBound bound(problem, hops);
  while (!bound.is_final()) bound.improve();
  return bound.value();
}

TEST(LowerBound, NeverExceedsTheBruteForceOptimum) {
  double bounds = 0;
  int cases = 0;
  for (int seed = 1000; seed < 1400; ++seed) {
    const Case input = tiny_case(seed);
    const std::optional<Money> optimum = brute_force_optimum(input);
    if (!optimum) continue;
    const Money bound = final_bound(input);
    EXPECT_LE(bound, *optimum) << seed;
    bounds += bound.to_double() / optimum->to_double();
    ++cases;
  }
  EXPECT_GT(bounds / cases, 0.95);
}

TEST(LowerBound, SeesThatAllNodesMustBeJoined) {
  // All pairs on four fully meshed nodes need three lit links, and a star needs no more.
  Case input{make_network(4, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}})};
  for (const Link& link : input.network.links) input.demands.push_back({link.from, link.to});
  EXPECT_EQ(final_bound(input), Money::from_units(600 + 3 * 1170));
  // Protected, each node needs two lit links, and a ring needs no more.
  input.protection = Protection::link;
  EXPECT_EQ(final_bound(input), Money::from_units(6 * 284 + 4 * 1170));
}

TEST(LowerBound, RoundsUpAtCuts) {
  // 41 wavelengths need a second fiber and a fifth module.
  Case input{make_network(2, {{0, 1}, {0, 1}})};
  input.add_demand(0, 1, 41);
  const Money optimum = Money::from_units(4100 + 2 * 960 + 5 * 210);
  EXPECT_LE(final_bound(input), optimum);
  EXPECT_GT(final_bound(input), optimum - Money::from_units(105));
}

}  // namespace
}  // namespace wdmplan::testing
