#include <fmt/format.h>

#include "engine/core/model.hpp"
#include "tests/engine/plans.hpp"

// A run that is short of time, on networks large enough for the first plan to look at the clock.
// The clocks here have run out before the run starts, so no test depends on the machine's speed.
namespace wdmplan {
namespace {

using ::testing::Each;
using ::testing::Field;
using ::testing::HasSubstr;

/// Returns a scenario of a square grid, with a demand from each node to each of the `terminals`
/// first.
std::string grid(const std::string& model, int side, int terminals) {
  std::string nodes;
  std::string links;
  std::string demands;
  for (int node = 0; node < side * side; ++node) {
    nodes += fmt::format("N{}, ", node);
    for (const int next : {node % side + 1 < side ? node + 1 : side * side, node + side}) {
      if (next < side * side)
        links += fmt::format("{{id: L{0}-{1}, from: N{0}, to: N{1}, km: 40}}, ", node, next);
    }
    for (int other = 0; other < std::min(node, terminals); ++other)
      demands += fmt::format("{{from: N{}, to: N{}}}, ", other, node);
  }
  return fmt::format("{}\nnetwork: {{nodes: [{}], links: [{}]}}\ndemands: [{}]\n", model, nodes,
                     links, demands);
}

constexpr auto kModels = std::to_array<const char*>(
    {"model: step-cost", "model: line", "model: waveband\nprotection: link",
     "model: grooming\narchitecture: opaque\ncatalog: {exc: {gbps: 100000}}",
     "model: grooming\ncatalog: {reach_km: 130, oxc: {max_fibers: 200}}",
     "model: ip-over-wdm\ncircuits: [100]\ncatalog: {reach_km: 130, optical_nodes: "
     "[{name: big, fibers: 99, add_drop: 999, cost: 9}]}"});

class Stopping : public PlanSandbox, public testing::WithParamInterface<std::size_t> {
 protected:
  Scenario with_terminals(int count) { return load(grid(kModels.at(GetParam()), 12, count)); }
};

TEST_P(Stopping, TheQuickPassCompletesAPlanThatGreedyHasNoTimeFor) {
  const Plan late = make_plan(with_terminals(16), {.deadline = Control::Clock::now()});
  EXPECT_EQ(late.status, Status::feasible);
  EXPECT_EQ(late.design.warnings, std::vector<std::string>());
}

TEST_P(Stopping, AnInterruptKeepsWhatIsRoutedSoFar) {
  const std::atomic<bool> interrupt = true;
  for (const Algorithm algorithm : {Algorithm::search, Algorithm::greedy}) {
    Scenario scenario = with_terminals(56);
    scenario.options.settings.algorithm = algorithm;
    scenario.options.threads = 1;
    Cutoff at_once{.grace = {}};
    const Plan stopped = make_plan(scenario, {.interrupt = &interrupt, .cutoff = &at_once});
    EXPECT_EQ(stopped.status, Status::incomplete);
    EXPECT_FALSE(stopped.design.routes.empty());
    EXPECT_THAT(stopped.design.unrouted,
                Each(Field(&Unrouted::reason, HasSubstr("stopped before"))));
  }
}

INSTANTIATE_TEST_SUITE_P(EachModel, Stopping, testing::Range<std::size_t>(0, kModels.size()));

}  // namespace
}  // namespace wdmplan
