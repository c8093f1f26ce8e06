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
