#include "heuristics/bound/lower_bound.hpp"

#include <gtest/gtest.h>

#include "tests/support/brute_force.hpp"

namespace wdmplan::testing {
namespace {

/// With no plan to stop at, it branches to the end.
Money final_bound(const Case& input, bool branches = true) {
  const auto problem = input.problem();
  const HopBounds hops(problem.graph());
  step_cost::LowerBound bound(problem, hops);
  while (branches ? !bound.is_final() : !bound.has_settled()) bound.improve(Money::limit());
  return bound.value();
}

TEST(LowerBound, NeverExceedsTheBruteForceOptimum) {
  double bounds = 0;
  int cases = 0;
  for (int seed = 1000; seed < 1300; ++seed) {
    const Case input = tiny_case(seed);
    const std::optional<Money> optimum = brute_force_optimum(input);
    if (!optimum) continue;
    const Money bound = final_bound(input);
    EXPECT_LE(bound, *optimum) << seed;
    if (input.existing) continue;
    bounds += bound.to_double() / optimum->to_double();
    ++cases;
  }
  EXPECT_GT(bounds / cases, 0.97);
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

TEST(LowerBound, BranchingSeesThatLinksCannotBeHalfLit) {
  // With all pairs protected, every node needs two lit links. Two triangles joined by three links
  // have a ring through all six nodes, and that is optimal: 6 links that carry 15 wavelengths each.
  Case input{
      make_network(6, {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}, {0, 3}, {1, 4}, {2, 5}})};
  input.protection = Protection::link;
  input.catalog.module_size = 1;
  input.catalog.oxc_upgrade = Money::from_units(5);
  for (int from = 0; from < 6; ++from) {
    for (int to = from + 1; to < 6; ++to) input.add_demand(from, to);
  }
  const Money optimum = Money::from_units(15 * 284 + 6 * (960 + 15 * 10));
  EXPECT_LT(final_bound(input, false), optimum);
  EXPECT_EQ(final_bound(input), optimum);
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
