#include "engine/planner/planner.hpp"

#include <fmt/format.h>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"
#include "engine/exact/formulation.hpp"
#include "engine/io/scenario_reader.hpp"
#include "engine/verify/routing.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using testing::HasSubstr;

class Planner : public Sandbox {
 protected:
  Scenario example(const std::string& name) {
    return read_scenario(WDMPLAN_CONFIGS "/" + name, {}, diagnostics);
  }
};

/// Records how it was first run, and claims to route everything for nothing. An honest algorithm,
/// if there is one, admits that it routes nothing.
class IdleModel final : public Model {
 public:
  [[nodiscard]] std::string_view name() const override { return "idle"; }
  [[nodiscard]] std::string describe(Amount) const override { return {}; }
  void write(JsonWriter&, const Network&) const override {}
  void write_design(JsonWriter&, const Plan&) const override {}
  void read_design(const Value&, DesignReader&, Design&) const override {}
  [[nodiscard]] Design solve(const Instance& instance, const Settings& settings,
                             const Control& control) const override {
    if (!deadline) deadline = control.deadline;
    Design design;
    for (const DemandId id : instance.demands.ids()) {
      if (settings.algorithm == honest)
        design.unrouted.push_back({id, instance.demands[id].amount, "idle"});
    }
    return design;
  }
  void check(const Plan& plan, Violations& violations, Diagnostics&) const override {
    check_amounts(plan, violations);
  }
  void for_each_segment(const Plan&, const SegmentVisitor&) const override {}
  void complete_view(const Plan&, PlanView&) const override {}
  [[nodiscard]] std::vector<SummaryRow> summary_rows(const Plan&) const override { return {}; }

  std::optional<Algorithm> honest;
  mutable std::optional<Control::Clock::time_point> deadline;
};

TEST_F(Planner, SaysThatAModelHasNoIntegerProgram) {
  const IdleModel model;
  EXPECT_THAT(input_error_of([&] { return model.formulate({}, FormulationKind::strong); }),
              ::testing::HasSubstr("the idle model has no integer program"));
}

TEST_F(Planner, MinHopOnCost239CostsWhatThePaperSays) {
  Scenario scenario = example("cost239.yaml");
  scenario.options.settings.algorithm = Algorithm::min_hop;
  EXPECT_EQ(make_plan(scenario).design.cost, Money::from_units(35'920));
}

TEST_F(Planner, TheSearchMatchesCplexOnCost239AndRecordsItsWay) {
  Scenario scenario = example("cost239.yaml");
  scenario.options.settings.iterations = 20'000;
  const Plan plan = make_plan(scenario);
  EXPECT_EQ(plan.algorithm, "search");
  EXPECT_EQ(plan.design.cost, Money::from_units(17'620));
  EXPECT_EQ(plan.history.front().cost, Money::from_units(35'920));
  EXPECT_EQ(plan.history.back().cost, plan.design.cost);
  EXPECT_EQ(plan.history.back().lower_bound, plan.design.lower_bound);
}

TEST_F(Planner, EveryAlgorithmCompletesTheMetroUnderEveryProtection) {
  Scenario scenario = example("metro.yaml");
  scenario.options.settings.iterations = 10;
  for (const auto& algorithm : kAlgorithms) {
    if (algorithm.value == Algorithm::exact) continue;  // It has tests of its own.
    for (const auto& protection : kProtections) {
      scenario.options.settings.algorithm = algorithm.value;
      scenario.instance.protection = protection.value;
      const Plan plan = make_plan(scenario);
      EXPECT_NE(plan.status, Status::incomplete) << algorithm.name << ", " << protection.name;
      EXPECT_EQ(plan.algorithm, algorithm.name);
    }
  }
}

TEST_F(Planner, APassedTimeLimitStillGivesACompletePlan) {
  const auto long_ago = Control::Clock::now() - std::chrono::minutes(1);
  EXPECT_EQ(make_plan(example("cost239.yaml"), {}, long_ago).status, Status::feasible);
}

TEST_F(Planner, KeepsTimeForWritingAndLetsNoInvalidDesignOut) {
  Scenario scenario = load(kRing + "solve: {time_limit: 2}");
  const auto model = std::make_shared<IdleModel>();
  scenario.instance.model = model;
  const auto start = Control::Clock::now();
  EXPECT_THAT([&] { make_plan(scenario, {}, start); },
              testing::ThrowsMessage<std::logic_error>(HasSubstr("missing demand")));
  EXPECT_LT(*model->deadline, start + Seconds(2));
  EXPECT_GT(*model->deadline, start + Seconds(1.9));
}

TEST_F(Planner, FallsBackOnAnEarlierPlanThatPassesTheCheck) {
  Scenario scenario = load(kRing);
  const auto model = std::make_shared<IdleModel>();
  model->honest = Algorithm::min_hop;
  scenario.instance.model = model;
  const Plan plan = make_plan(scenario);
  EXPECT_EQ(plan.algorithm, "min-hop");
  EXPECT_THAT(plan.warnings, testing::Contains(testing::AllOf(
                                 HasSubstr("search made an invalid plan: missing demand"),
                                 HasSubstr("Min-Hop's plan"))));
}

TEST_F(Planner, TakesPricesAtWhichOnlyARouteThroughEveryLinkWouldOverflow) {
  // 400 spokes. The route between two of them has 2 links, and costs 4e10 for its terminals.
  std::string nodes = "HUB";
  std::string links;
  for (int i = 0; i < 400; ++i) {
    nodes += ", N" + std::to_string(i);
    links += fmt::format("{{id: L{0}, from: HUB, to: N{0}, km: 9}}, ", i);
  }
  const Scenario star = load(
      "model: line\narchitecture: opaque\ncatalog: {terminal: 1e10}\nsolve: {iterations: 9}\n"
      "demands: [{from: N1, to: N2}]\nnetwork: {nodes: [" +
      nodes + "], links: [" + links + "]}");
  EXPECT_NEAR(make_plan(star).design.cost.to_double(), 4e10, 1e4);
}

TEST_F(Planner, RefusesWhatCouldOverflowMoney) {
  const Scenario scenario = load(kRing + "catalog: {transponder: 1e12}");
  EXPECT_THAT(input_error_of([&] { make_plan(scenario); }), HasSubstr("limit"));
}

}  // namespace
}  // namespace wdmplan
