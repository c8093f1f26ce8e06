// The keys of services in `grooming` and `ip-over-wdm`.

#include "engine/io/start_reader.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

class TwoLayerServices : public PlanSandbox {
 protected:
  const std::vector<std::string> two_layers{
      "model: grooming\n", "model: grooming\narchitecture: transparent\n", "model: ip-over-wdm\n"};
  const std::string opaque = "model: grooming\narchitecture: opaque\n";

  /// Returns the links of a demand's only working path, such as "AB BC".
  static std::string path_of(const Plan& plan, std::size_t demand) {
    std::string names;
    for (const Route& route : plan.design.routes) {
      if (route.demand != DemandId(demand)) continue;
      for (const LinkId link : route.path)
        names.append(names.empty() ? "" : " ").append(plan.instance.network.links[link].name);
    }
    return names;
  }
};

TEST_F(TwoLayerServices, ServicesWithTheSameEndsStayApartAndShareEquipment) {
  const std::string services = R"(demands:
  - {id: one, from: A, to: C, amount: 3, tags: {Customer: Acme}}
  - {id: two, from: C, to: A, amount: 4}
  - {id: three, from: A, to: C, amount: 1})";
  for (const std::string& model : {two_layers[0], two_layers[1], two_layers[2], opaque}) {
    SCOPED_TRACE(model);
    const std::string head = model + kRing;
    const Plan apart = plan(head + services);
    EXPECT_EQ(apart.design.cost, plan(head + "demands: [{from: A, to: C, amount: 8}]").design.cost);
    std::vector<Amount> carried(3);
    for (const Route& route : apart.design.routes) carried.at(route.demand.index()) += route.amount;
    EXPECT_THAT(carried, ::testing::ElementsAre(3, 4, 1));
    EXPECT_THAT(text_of(apart), AllOf(HasSubstr(R"("id": "three")"), HasSubstr("Acme")));
    EXPECT_EQ(violations_of(text_of(apart)), "");
    EXPECT_THAT(violations_of(replaced(text_of(apart), R"("amount": 4)", R"("amount": 5)")),
                HasSubstr("two"));
  }
}

TEST_F(TwoLayerServices, SmallServicesCostWhatTheirSumsDoAndResume) {
  for (const auto& [example, architecture] : {std::pair("grooming.yaml", "opaque"),
                                              {"grooming.yaml", "semi-transparent"},
                                              {"ip-over-wdm.yaml", "optimized"}}) {
    SCOPED_TRACE(architecture);
    const Instance sums =
        plan_example(example, {std::string("architecture=") + architecture, "solve.iterations=0"})
            .instance;
    Scenario services{sums, {.settings = {.iterations = 500}}};
    PerDemand<Demand>& demands = services.instance.demands;
    demands.clear();
    for (const Demand& sum : sums.demands) {
      for (Amount done = 0; done < sum.amount; done += 3) {
        Demand& part = demands.emplace_back(sum);
        part.amount = std::min<Amount>(3, sum.amount - done);
        part.service.edit().id = std::to_string(demands.size());
        if (done % 2 == 1) std::swap(part.from, part.to);
      }
    }
    ASSERT_GT(demands.size(), sums.demands.size());
    const Plan first = make_plan(services);
    EXPECT_EQ(first.design.cost, solve_with(Algorithm::search, sums, 500).design.cost);
    EXPECT_EQ(violations_of(text_of(first)), "");

    services.options.settings.iterations = 0;
    read_start(write("first.json", text_of(first)), services.instance, services.options.settings,
               diagnostics);
    EXPECT_LE(make_plan(services).design.cost, first.design.cost);
  }
}

TEST_F(TwoLayerServices, TheLastServicesOfAPairAreLeftOutFirst) {
  // The one wavelength holds 10 Gbit/s.
  const Plan tight = plan(R"(model: ip-over-wdm
catalog: {wavelengths: 1}
network: {nodes: [A, B], links: [{id: AB, from: A, to: B, km: 10, max_fibers: 1}]}
demands: [{id: a, from: A, to: B, amount: 6}, {id: b, from: B, to: A, amount: 6}, {id: c, from: A, to: B, amount: 6}])");
  std::vector<Amount> left_out(3);
  for (const Unrouted& rest : tight.design.unrouted) left_out.at(rest.demand.index()) = rest.amount;
  EXPECT_THAT(left_out, ::testing::ElementsAre(0, 2, 6));
}

TEST_F(TwoLayerServices, CircuitsThatShareLightpathsCannotHaveRulesOfTheirOwn) {
  const std::string limited = kRing + "demands: [{id: one, from: A, to: C, max_km: 50}]";
  for (const std::string& model : two_layers)
    EXPECT_THAT(refusal(model + limited), AllOf(HasSubstr("one"), HasSubstr("`max_km`")));
}

TEST_F(TwoLayerServices, AnOpaqueCircuitKeepsItsOwnRules) {
  // Without rules, all would share the lightpaths on AB and BC.
  const std::string text = opaque + kRing + R"(groups: {pair: link}
demands:
  - {from: A, to: C, avoid_nodes: [B]}
  - {from: A, to: C, through: [D]}
  - {from: A, to: C, max_km: 30, diverse: pair}
  - {from: A, to: C, diverse: pair}
  - {from: A, to: D, max_hops: 1}
  - {from: A, to: B, protection: link})";
  for (const std::string algorithm : {"min-hop", "greedy", "gla", "k-gla", "search", "exact"}) {
    SCOPED_TRACE(algorithm);
    const Plan ruled = plan(text, {"solve.algorithm=" + algorithm});
    EXPECT_EQ(violations_of(text_of(ruled)), "");
    EXPECT_NE(ruled.status, Status::incomplete);
    for (const std::size_t demand : {0, 1, 3}) EXPECT_EQ(path_of(ruled, demand), "DA CD");
    EXPECT_EQ(path_of(ruled, 2), "AB BC");
    EXPECT_EQ(path_of(ruled, 4), "DA");
    for (const Route& route : ruled.design.routes)
      EXPECT_EQ(route.backup.empty(), route.demand != DemandId(5));
  }
}

TEST_F(TwoLayerServices, AnOpaqueServiceThatMayNotSplitNeedsRoomOnOnePath) {
  // Each way round the ring holds two circuits.
  const std::string text = replaced(replaced(opaque + kRing, "km: 20", "km: 20, max_fibers: 1"),
                                    "km: 40", "km: 40, max_fibers: 1") +
                           "catalog: {wavelengths: 2}\n"
                           "demands: [{from: A, to: C, rate: 40, amount: 3, split: true}]";
  EXPECT_NE(plan(text).status, Status::incomplete);
  const Plan whole = plan(replaced(text, "split: true", "split: false"));
  ASSERT_EQ(whole.design.unrouted.size(), 1U);
  EXPECT_THAT(whole.design.unrouted[0].reason, HasSubstr("`split` is false"));
}

TEST_F(TwoLayerServices, TheOpaqueBoundAndProgramFollowEachDemandsProtection) {
  const std::string mixed = opaque + kRing + R"(protection: link
catalog: {exc: {gbps: 50}}
demands: [{from: A, to: B, amount: 4, protection: none}, {from: A, to: C, amount: 1}])";
  const Plan exact = solve_with_highs(load(mixed).instance);
  const Plan search = plan(mixed);
  EXPECT_EQ(exact.status, Status::optimal);
  EXPECT_EQ(search.design.cost, exact.design.cost);
  ASSERT_TRUE(search.design.lower_bound.has_value());
  EXPECT_LE(*search.design.lower_bound, exact.design.cost);
}

}  // namespace
}  // namespace wdmplan
