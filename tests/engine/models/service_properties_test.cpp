// Each key of a service or a link, alone and in random mixes, against exhaustive search.

#include "engine/exact/formulation.hpp"
#include "tests/engine/plans.hpp"
#include "tests/support/service_cases.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan::testing {
namespace {

constexpr auto kLinkRules =
    std::to_array<std::string_view>({"max_fibers", "fiber_price", "setup_price"});

Words every_rule_and_a_mix() {
  Words keys(kDemandRules.begin(), kDemandRules.end());
  keys.insert(keys.end(), kLinkRules.begin(), kLinkRules.end());
  keys.emplace_back("mix");
  return keys;
}

/// Sets one key on most demands or links, or under "mix" each key on a few.
void add_rules(std::string_view wanted, int seed, Instance& instance) {
  Dice dice(seed + 1000);
  const auto applies = [&](std::string_view key) {
    if (wanted == "mix") return dice.roll(0, key == "diverse" ? 2 : 7) == 0;
    return key == wanted && dice.roll(0, 2) > 0;
  };
  const Protection kind = dice.pick({Protection::link, Protection::node, Protection::srlg});
  for (Demand& demand : instance.demands) {
    for (const std::string_view key : kDemandRules) {
      const bool would_break_pins = key == "protection" && !demand.backup.empty();
      if (applies(key) && !would_break_pins) add_rule(key, dice, instance.network, demand);
    }
    if (!demand.service->diverse.empty()) demand.service.edit().diversity = kind;
  }
  for (Link& link : instance.network.links) {
    // A demand must have a reason to split, for `split` to bind.
    if (applies("max_fibers") || (wanted == "split" && dice.roll(0, 1) == 0))
      link.max_fibers = dice.pick({0, 1, 1, 1, 1, 2, 2, 3});
    if (applies("fiber_price")) link.fiber_price = dice.pick({7.5, 400.0, 30'000.0});
    if (applies("setup_price")) link.setup_price = dice.pick({0.25, 900.0, 50'000.0});
  }
}

Instance instance_with_rules(std::string_view model, std::string_view key, int seed) {
  Instance instance = tiny_instance(model, seed);
  add_rules(key, seed, instance);
  return instance;
}

void expect_rules_kept(const Plan& plan) {
  const auto& [network, demands] = std::tie(plan.instance.network, plan.instance.demands);
  for (const Route& route : plan.design.routes) {
    const Demand& demand = demands[route.demand];
    const auto valid = valid_connections(network, demand, plan.instance.protection);
    EXPECT_NE(std::ranges::find(valid, Connection{route.path, route.backup}), valid.end());
    for (const Route& other : plan.design.routes) {
      if (other.demand != route.demand) {
        EXPECT_TRUE(are_diverse(network, demand, route.path, demands[other.demand], other.path));
      } else if (!demand.service->may_split) {
        EXPECT_EQ(Route::connection_of(other), Route::connection_of(route));
      }
    }
  }
}

/// A demand's own rules are blamed exactly if it has a route without them, and none with them.
void expect_refusals_justified(const Plan& plan) {
  const Instance& instance = plan.instance;
  for (const DemandId id : instance.demands.ids()) {
    const Demand& demand = instance.demands[id];
    Demand plain = demand;
    plain.service.edit() = {.protection = demand.service->protection};
    const bool is_impossible =
        demand.amount > 0 &&
        valid_connections(instance.network, demand, instance.protection).empty() &&
        !valid_connections(instance.network, plain, instance.protection).empty();
    const auto refusal = std::ranges::find(plan.design.unrouted, id, &Unrouted::demand);
    const auto names = [&](std::string_view key) {
      return key != "split" && key != "diverse" && refusal != plan.design.unrouted.end() &&
             refusal->reason.find("`" + std::string(key) + "`") != std::string::npos;
    };
    ASSERT_EQ(std::ranges::any_of(kDemandRules, names), is_impossible) << "demand " << id.index();
    if (is_impossible) {
      EXPECT_THAT(refusal->reason, ::testing::Not(::testing::HasSubstr("limited search")));
    }
  }
}

/// Finds the cheapest complete `step-cost` plan, by trying every connection for every wavelength.
class ExhaustiveSearch {
 public:
  explicit ExhaustiveSearch(const Instance& instance)
      : instance_(instance),
        problem_(step_cost::config_of(instance).problem(instance)),
        loads_(instance.network.links.size()) {
    for (const Demand& demand : instance.demands)
      choices_.push_back(valid_connections(instance.network, demand, instance.protection));
  }

  std::optional<Money> optimum() && {
    route(DemandId(0), 0, 0);
    return best_;
  }

 private:
  /// Routes the rest of a demand on its choices from `first` on, and then the later demands.
  void route(DemandId id, Amount routed, std::size_t first) {
    const Money cost = problem_.cost(loads_, problem_.all_end_prices());
    if (best_ && cost >= *best_) return;
    if (id.index() == choices_.size()) {
      best_ = cost;
      return;
    }
    const Demand& demand = instance_.demands[id];
    if (routed == demand.amount) return route(DemandId(id.index() + 1), 0, 0);
    const Amount amount = demand.service->may_split ? 1 : demand.amount;
    for (std::size_t i = first; i < choices_[id].size(); ++i) {
      const Connection& choice = choices_[id][i];
      bool fits = std::ranges::all_of(taken_, [&](const auto& other) {
        return other.first == id || are_diverse(instance_.network, demand, choice.path,
                                                instance_.demands[other.first], *other.second);
      });
      for_each_link(choice, [&](LinkId link) {
        loads_[link] += amount;
        fits = fits && loads_[link] <= problem_.link_capacity(link);
      });
      taken_.emplace_back(id, &choice.path);
      if (fits) route(id, routed + amount, i);
      taken_.pop_back();
      for_each_link(choice, [&](LinkId link) { loads_[link] -= amount; });
    }
  }

  const Instance& instance_;
  step_cost::Problem problem_;
  PerDemand<std::vector<Connection>> choices_;
  PerLink<Amount> loads_;
  std::vector<std::pair<DemandId, const Path*>> taken_;
  std::optional<Money> best_;
};

class EveryRule : public PlanSandbox, public ::testing::WithParamInterface<std::string_view> {
 protected:
  static int seeds(int for_one_rule) {
    return GetParam() == "mix" ? 4 * for_one_rule : for_one_rule;
  }
};

INSTANTIATE_TEST_SUITE_P(Services, EveryRule, ::testing::ValuesIn(every_rule_and_a_mix()),
                         [](const auto& test) { return std::string(test.param); });

TEST_P(EveryRule, NoAlgorithmBreaksItOrBlamesItWrongly) {
  constexpr std::array kAny{Algorithm::min_hop, Algorithm::greedy, Algorithm::gla, Algorithm::k_gla,
                            Algorithm::search};
  for (const std::string_view model : {"step-cost", "line", "waveband"}) {
    std::size_t routes = 0;
    for (int seed = 0; seed < seeds(20); ++seed) {
      SCOPED_TRACE(std::string(model) + " " + std::to_string(seed));
      const Plan plan =
          solve_with(kAny[seed % kAny.size()], instance_with_rules(model, GetParam(), seed), 500);
      EXPECT_THAT(plan.warnings, ::testing::IsEmpty());  // The planner has needed no fallback.
      expect_rules_kept(plan);
      expect_refusals_justified(plan);
      EXPECT_EQ(violations_of(text_of(plan)), "");
      routes += plan.design.routes.size();
    }
    EXPECT_GT(routes, 10);
  }
}

TEST_P(EveryRule, StepCostsSearchAndBoundEncloseTheOptimum) {
  int compared = 0;
  int missed = 0;
  for (int seed = 0; seed < seeds(25); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const int nodes = dice.roll(4, 5);
    Case input = random_case(dice, nodes, nodes + 2, 3);
    Amount total = 0;
    std::erase_if(input.demands,
                  [&](const Demand& demand) { return (total += demand.amount) > 5; });
    Instance instance{step_cost::make_model({input.catalog}), input.network, input.demands,
                      input.protection};
    add_rules(GetParam(), seed, instance);
    const std::optional<Money> optimum = ExhaustiveSearch(instance).optimum();
    const Plan plan = solve_with(Algorithm::search, instance, optimum ? 8'000 : 100);
    ASSERT_EQ(plan.status != Status::incomplete, optimum.has_value());
    if (!optimum) continue;
    ++compared;
    EXPECT_GE(plan.design.cost, *optimum);
    missed += plan.design.cost > *optimum ? 1 : 0;
    ASSERT_TRUE(plan.design.lower_bound.has_value());
    EXPECT_LE(*plan.design.lower_bound, *optimum);
    if (seed % 4 != 0) continue;
    const Plan exact = solve_with_highs(
        instance, seed % 8 == 0 ? FormulationKind::strong : FormulationKind::paper);
    EXPECT_EQ(exact.status, Status::optimal);
    EXPECT_EQ(exact.design.cost.to_string(), optimum->to_string());
  }
  EXPECT_GT(compared, 2);
  // The search can miss an optimum that spreads one demand over three different pairs of paths.
  EXPECT_LE(missed, 1);
}

TEST_P(EveryRule, TheOtherModelsSearchAndBoundEncloseTheSolversOptimum) {
  int compared = 0;
  for (const std::string_view model : {"line", "waveband"}) {
    for (int seed = 0; seed < seeds(6); ++seed) {
      SCOPED_TRACE(std::string(model) + " " + std::to_string(seed));
      const Instance instance = instance_with_rules(model, GetParam(), seed);
      const Plan search = solve_with(Algorithm::search, instance, 3'000);
      if (search.status == Status::incomplete) continue;
      const auto formulation = instance.model->formulate(instance, FormulationKind::strong);
      const IntegerProgram& program = formulation->build(&search.design);
      EXPECT_TRUE(program.is_feasible(formulation->encode(search.design)));

      const Plan exact = solve_with_highs(instance);
      ASSERT_EQ(exact.status, Status::optimal);
      expect_rules_kept(exact);
      ASSERT_TRUE(search.design.lower_bound.has_value());
      EXPECT_LE(*search.design.lower_bound, exact.design.cost);
      EXPECT_LE(exact.design.cost, search.design.cost);
      ++compared;
    }
  }
  EXPECT_GT(compared, 0);
}

}  // namespace
}  // namespace wdmplan::testing
