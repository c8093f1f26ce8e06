#include <wdmplan/wdmplan.hpp>

#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

using Api = Sandbox;

api::Scenario chain() {
  api::Scenario scenario;
  scenario.add_node("A")
      .add_node("NO")
      .add_node("007")
      .add_link("L1", "A", "NO")
      .add_link("L2", "NO", "007", 5);
  return scenario.add_demand("A", "007", 2);
}

TEST_F(Api, BuildsSolvesSavesAndVerifies) {
  const api::Plan plan = chain().set("catalog.transponder", "10").solve();
  EXPECT_EQ(plan.status(), "optimal");
  EXPECT_EQ(plan.cost(), 4 * 10 + 2 * 2 * (480 + 105));
  EXPECT_THAT(plan.routes().at(0).path, ElementsAre("L1", "L2"));
  EXPECT_EQ(plan.bill().at(0).quantity, 2);
  plan.save(path("p.json"));
  plan.save_report(path("p.svg"));
  EXPECT_THAT(read("p.svg"), HasSubstr(">007<"));
  EXPECT_THAT(api::Plan::load(path("p.json")).verify(), testing::IsEmpty());

  const api::Plan forged =
      api::Plan::load(write("f.json", replaced(read("p.json"), "2380", "2379")));
  EXPECT_THAT(forged.verify(), testing::Contains(HasSubstr("cost")));
  EXPECT_THROW(forged.save(path("g.json")), api::Error);
}

TEST_F(Api, ASavedPlanKeepsItsWarningsAndReplacesOnlyOthersInputs) {
  write("d.csv", "from,to,amount\nA,B,8\nB,A,6\n");
  const api::Plan plan = api::Scenario::load(write("s.yaml", kRing + "demands: d.csv"))
                             .set("solve.iterations", "10")
                             .solve();
  EXPECT_THAT(plan.warnings(), ElementsAre(HasSubstr("drops 6 of 14")));
  EXPECT_THAT([&] { plan.save_report(path("d.csv")); },
              ThrowsMessage<api::Error>(HasSubstr("its own input")));
  EXPECT_THROW(plan.save(path("s.yaml")), api::Error);
  plan.save(path("p.json"));

  const api::Plan loaded = api::Plan::load(path("p.json"));
  EXPECT_EQ(loaded.warnings(), plan.warnings());
  EXPECT_NO_THROW(plan.save(path("p.json")));
  EXPECT_NO_THROW(loaded.save_report(path("d.csv")));
}

TEST_F(Api, TakesServicesAndGivesTheirRoutesAndFailures) {
  api::Scenario scenario;
  scenario.add_node("A").add_node("B").add_node("C").set("solve.iterations", "100");
  scenario.add_fiber_route("AB", "A", "B", {.km = 100, .srlg = {"duct"}, .setup_price = 7});
  scenario.add_fiber_route("BC", "B", "C", {.km = 200, .max_fibers = 1, .fiber_price = 5});
  scenario.add_fiber_route("CA", "C", "A", {.km = 50, .srlg = {"duct"}});
  scenario.add_service("A", "C", 2,
                       {.id = "S-1",
                        .tags = {{"Customer", "Acme"}},
                        .protection = "link",
                        .max_km = 300,
                        .max_hops = 2,
                        .through = {"B"},
                        .split = false,
                        .diverse = "a.b"});
  scenario.add_service("A", "B", 1,
                       {.id = "S-2", .max_ms = 0.1, .avoid_nodes = {"C"}, .avoid_links = {"CA"}});
  const api::Plan plan = scenario.add_group("a.b", "node").solve();

  const api::RouteDetails route = plan.route_details().at(0);
  EXPECT_EQ(route.id, "S-1");
  EXPECT_THAT(route.tags, ElementsAre(testing::Pair("Customer", "Acme")));
  EXPECT_THAT(route.sites, ElementsAre("A", "B", "C"));
  EXPECT_EQ(route.ms, 1.47);
  EXPECT_EQ(route.backup_km, 50);
  EXPECT_EQ(plan.unrouted().at(0).id, "S-2");
  EXPECT_THAT(plan.unrouted().at(0).reason, HasSubstr("max_ms"));

  // Both ends and the duct lose the service. Its two working links and B only switch it.
  const std::vector<api::FailureImpact> failures = plan.failures();
  ASSERT_EQ(failures.size(), 7);
  EXPECT_EQ(failures[2].id, "duct");
  EXPECT_EQ(failures[2].lost.demands.at(0).id, "S-1");
  EXPECT_EQ(failures[3].switched.amount, 2);
  EXPECT_NEAR(plan.availability(1, 8760).at(0).availability.value(), 1 - 0.28 * 0.05, 1e-12);
  EXPECT_THROW(static_cast<void>(plan.availability(-1)), api::Error);

  plan.save(path("p.json"));
  for (const char* key :
       {R"("a.b": "node")", R"("max_fibers": 1)", R"("fiber_price": 5)", R"("setup_price": 7)",
        R"("max_km": 300)", R"("max_hops": 2)", R"("split": false)", R"("avoid_nodes": ["C"])",
        R"("avoid_links": ["CA"])"})
    EXPECT_THAT(read("p.json"), HasSubstr(key));
}

TEST_F(Api, ReleasedStructsAndCallsKeepTheirShape) {
  // A further member would break this binding, and an overload the two addresses.
  const api::Plan plan = chain().solve();
  const auto [demand, from, to, amount, links, backup, via] = plan.routes().at(0);
  EXPECT_EQ(to, "007");
  [[maybe_unused]] const auto add_link = &api::Scenario::add_link;
  [[maybe_unused]] const auto add_demand = &api::Scenario::add_demand;
}

TEST_F(Api, TheCallbackCanEndARun) {
  std::optional<double> first;
  const api::Plan plan =
      api::Scenario::load(WDMPLAN_CONFIGS "/cost239.yaml")
          .set("protection", "link")
          .set("solve.iterations", "1e12")
          .solve([&first](const api::Progress& now) { return !(first = now.cost); });
  EXPECT_LE(plan.cost(), first.value());
}

TEST_F(Api, AnErrorNamesTheCallOrFile) {
  EXPECT_THAT([] { return chain().add_link("L3", "A", "X").solve(); },
              ThrowsMessage<api::Error>(HasSubstr("add_link:3: unknown node 'X'")));
  EXPECT_THAT([] { return api::Scenario::load("none.yaml").solve(); },
              ThrowsMessage<api::Error>(HasSubstr("none.yaml: cannot read")));
}

}  // namespace
}  // namespace wdmplan
