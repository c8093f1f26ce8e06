// The finders under a service's own rules, against exhaustive search.

#include <gmock/gmock.h>

#include "graph/connection_list.hpp"
#include "graph/diverse_search.hpp"
#include "tests/support/service_cases.hpp"

namespace wdmplan::testing {
namespace {

constexpr auto kPathRules = std::to_array<std::string_view>(
    {"max_km", "max_ms", "max_hops", "avoid_nodes", "avoid_links", "through"});

/// A random network with weights, and a demand from A to D under one rule or a mix.
struct ConstrainedCase {
  explicit ConstrainedCase(int seed)
      : dice(seed), network(random_network(dice, 7, dice.roll(9, 13), true)), graph(network) {
    for (std::size_t i = 0; i < network.links.size(); ++i) weights.push_back(dice.roll(1, 50));
    add_rule("protection", dice, network, demand);
    add_rule(kPathRules[seed % kPathRules.size()], dice, network, demand);
    for (const std::string_view key : kPathRules) {
      if (seed % 7 < 3 && dice.roll(0, 3) == 0) add_rule(key, dice, network, demand);
    }
    if (dice.roll(0, 3) == 0) barred.emplace_back(dice.roll(0, 8));
    request = request_for(demand, Protection::none);
    request.barred = barred;
    request.is_diverse = !barred.empty();
    valid = valid_connections(network, demand, Protection::none);
    std::erase_if(valid, [&](const Connection& one) {
      return std::ranges::find_first_of(one.path, barred) != one.path.end();
    });
  }

  [[nodiscard]] Weight weight(const Connection& one) const {
    return weight_of(one.path, weights) + weight_of(one.backup, weights);
  }
  [[nodiscard]] Weight optimum() const {
    Weight least = kClosed;
    for (const Connection& one : valid) least = std::min(least, weight(one));
    return least;
  }

  Dice dice;
  Network network;
  Graph graph;
  Weights weights;
  Demand demand{NodeId(0), NodeId(3)};
  std::vector<LinkId> barred;
  Request request;
  std::vector<Connection> valid;
};

TEST(Constraints, TheFinderGivesTheCheapestValidConnectionOrProvesThatThereIsNone) {
  int bound_by_rules = 0;
  int impossible = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    ConstrainedCase input(seed);
    ConnectionFinder finder(input.graph);
    const Weights before = input.weights;
    Connection found;
    const Weight weight = finder.cheapest(input.request, input.weights, found.path, found.backup,
                                          {.effort = Effort::exhaustive()});
    EXPECT_EQ(input.weights, before);
    EXPECT_TRUE(finder.was_exact());
    ASSERT_EQ(weight, input.optimum());
    if (input.valid.empty()) {
      ++impossible;
      continue;
    }
    EXPECT_THAT(input.valid, ::testing::Contains(found));
    EXPECT_EQ(input.weight(found), weight);
    if (finder.cheapest(input.request.relaxed(), input.weights, found.path, found.backup) < weight)
      ++bound_by_rules;
  }
  EXPECT_GT(bound_by_rules, 150);
  EXPECT_GT(impossible, 150);
}

TEST(Constraints, WithLittleEffortEveryAnswerIsStillValidAndEveryBoundHolds) {
  int answered = 0;
  for (int seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    ConstrainedCase input(seed);
    const Guide guide{.effort = Effort::least()};
    ConnectionFinder finder(input.graph,
                            seed % 5 == 0 ? PairMethod::two_step : PairMethod::suurballe);
    Connection found;
    if (seed % 5 != 0) {
      EXPECT_LE(finder.lower_bound(input.request, input.weights, found, guide), input.optimum());
    }
    if (finder.cheapest(input.request, input.weights, found.path, found.backup, guide) == kClosed)
      continue;
    ++answered;
    ASSERT_THAT(input.valid, ::testing::Contains(found));
    EXPECT_THAT(finder.alternatives(input.request, input.weights, 4),
                ::testing::IsSubsetOf(input.valid));

    const LinkId left = found.backup.empty() || seed % 2 == 0 ? found.path.back() : found.backup[0];
    input.weights[left] = kClosed;
    finder.reroute_around(input.request, left, input.dice.pick({1, 9}), input.weights, found);
    EXPECT_THAT(input.valid, ::testing::Contains(found));
  }
  EXPECT_GT(answered, 400);
}

TEST(Constraints, ACompleteListHasEveryValidConnectionOnce) {
  std::size_t listed = 0;
  for (int seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    const ConstrainedCase input(seed);
    const ConnectionList list =
        list_connections(input.graph, input.request, input.graph.lengths(), 500);
    EXPECT_TRUE(list.is_complete);
    listed += list.connections.size();
    for (const Connection& one : list.connections)
      EXPECT_NE(std::ranges::find(input.valid, one), input.valid.end());
    for (const Connection& one : input.valid) {
      const auto is_same = [&](const Connection& other) {
        return is_same_for(input.request, one, other);
      };
      EXPECT_EQ(std::ranges::count_if(list.connections, is_same), 1);
    }
  }
  EXPECT_GT(listed, 1000);
}

TEST(Constraints, APathThroughANodeNeverCrossesItself) {
  // From A to C through D. The cheapest walk is A-B-D-B-C, and the only path is A-E-D-B-C.
  const Network network = make_network(5, {{0, 1}, {1, 2}, {1, 3}, {0, 4}, {4, 3}});
  const Graph graph(network);
  Weights weights{1, 1, 1, 50, 50};
  const PathConstraints constraints{.through = {NodeId(3)}};
  Connection found;
  EXPECT_EQ(ConnectionFinder(graph).cheapest(
                {.from = NodeId(0), .to = NodeId(2), .constraints = &constraints}, weights,
                found.path, found.backup),
            102);
  EXPECT_EQ(found.path, make_path({3, 4, 2, 1}));
}

/// Whether the demands from `next` on have working paths that are diverse from those chosen.
bool has_diverse_paths(const Network& network, const std::vector<Demand>& group,
                       std::vector<Path> chosen = {}) {
  if (chosen.size() == group.size()) return true;
  const Demand& demand = group[chosen.size()];
  std::set<Path> paths;
  for (const Connection& one : valid_connections(network, demand, Protection::none))
    paths.insert(one.path);
  return std::ranges::any_of(paths, [&](const Path& path) {
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (!are_diverse(network, group[i], chosen[i], demand, path)) return false;
    }
    std::vector<Path> more = chosen;
    more.push_back(path);
    return has_diverse_paths(network, group, std::move(more));
  });
}

TEST(DiverseSearch, AddsARequestExactlyIfTheGroupThenHasDiversePaths) {
  int added = 0;
  int refused = 0;
  for (int seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Network network = random_network(dice, 7, dice.roll(9, 12), true);
    const Graph graph(network);
    const Protection kind = dice.pick({Protection::link, Protection::node, Protection::srlg});
    DiverseSearch search(graph, graph.lengths());
    search.start(kind);
    std::vector<Demand> group;
    group.reserve(3);  // The requests point into the demands.
    for (int i = 0; i < 3; ++i) {
      const int from = dice.roll(0, 6);
      Demand& demand =
          group.emplace_back(Demand{NodeId(from), NodeId((from + dice.roll(1, 6)) % 7)});
      add_rule("diverse", dice, network, demand);
      add_rule(dice.pick<std::string_view>({"split", "split", "protection", "max_hops"}), dice,
               network, demand);
      demand.service.edit().diversity = kind;
      const bool is_added = search.add(request_for(demand, Protection::none), i);
      ASSERT_EQ(is_added, has_diverse_paths(network, group));
      ++(is_added ? added : refused);
      if (!is_added) group.pop_back();
    }
    for (std::size_t i = 0; i < group.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        EXPECT_TRUE(are_diverse(network, group[i], search.working_path(i), group[j],
                                search.working_path(j)));
    }
  }
  EXPECT_GT(added, 500);
  EXPECT_GT(refused, 50);
}

}  // namespace
}  // namespace wdmplan::testing
