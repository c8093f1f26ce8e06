#include "engine/report/report.hpp"

#include <cmath>

#include "engine/core/model.hpp"
#include "engine/models/registry.hpp"
#include "engine/report/placement.hpp"
#include "tests/engine/plans.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class Report : public PlanSandbox {
 protected:
  static std::string written(const char* format, const Plan& plan) {
    std::ostringstream text;
    report::writer_for(format, "")(text, plan);
    return text.str();
  }
};

TEST_F(Report, AViewHoldsAllTrafficOfEveryModel) {
  std::vector<Plan> plans{
      plan(kRing), plan(kRing + "demands: []"), plan("network: {nodes: [A], links: []}"),
      plan_example("nsfnet-line.yaml", {"solve.algorithm=greedy", "protection=link"})};
  for (int seed = 0; seed < 15; ++seed) {
    for (const ModelKind& kind : model_kinds())
      plans.push_back(solve_with(Algorithm::greedy, testing::tiny_instance(kind.name, seed), 0));
  }
  for (const Plan& plan : plans) {
    const PlanView view = plan.instance.model->view(plan);
    PerDemand<double> shown(plan.instance.demands.size());
    for (const PlanView::DemandFlow& flow : view.flows) shown[flow.demand] += flow.amount;
    for (const Unrouted& rest : plan.design.unrouted)
      shown[rest.demand] += static_cast<double>(rest.amount);
    for (const DemandId id : shown.ids())
      EXPECT_NEAR(shown[id], static_cast<double>(plan.instance.demands[id].amount), 1e-6);
    for (const PlanView::LinkUsage& usage : view.usages) EXPECT_LE(usage.load, usage.capacity);
    EXPECT_THAT(written("html", plan), Not(HasSubstr("nan")));
  }
}

TEST_F(Report, ARingWithoutCoordinatesIsDrawnOpen) {
  const Network ring = load("from,to\nA,B\nB,C\nC,D\nD,A\n").instance.network;
  const PerNode<report::Pixel> at = report::Placement::of(ring).nodes;
  const auto distance = [&](int a, int b) {
    return std::hypot(at[NodeId(a)].x - at[NodeId(b)].x, at[NodeId(a)].y - at[NodeId(b)].y);
  };
  EXPECT_NEAR(distance(0, 2) / distance(0, 1), std::sqrt(2), 0.1);
  EXPECT_NEAR(distance(1, 3) / distance(2, 3), std::sqrt(2), 0.1);
}

TEST_F(Report, LightpathsHaveATableOfTheirOwn) {
  const Plan groomed = plan(kRing + "model: grooming\ndemands: [{from: A, to: B, amount: 8}]");
  EXPECT_THAT(written("routes", groomed), HasSubstr("\n0,A,B,8,,,A > B,,,10,A > B,10,0.049,,,\n"));
  EXPECT_EQ(written("lightpaths", groomed),
            "from,to,count,path,backup,rate,device,sites,km,ms,backup_sites,backup_km,backup_ms\n"
            "A,B,2,AB,,10,muxponder,A > B,10,0.049,,,\n");
}

TEST_F(Report, ARouteShowsItsServiceInEveryModel) {
  for (const ModelKind& kind : model_kinds()) {
    SCOPED_TRACE(kind.name);
    const Plan one = plan(kRing + "demands: [{id: S-1, from: B, to: A, tags: {Customer: Acme}}]",
                          {"model=" + std::string(kind.name)});
    for (const std::string& text : {text_of(one), written("geojson-routes", one)}) {
      EXPECT_THAT(text, HasSubstr(R"("sites": ["B", "A"], "km": 10, "ms": 0.049, "id": "S-1", )"));
      EXPECT_THAT(text.substr(text.rfind("\"sites\": [\"B\", \"A\"], \"km\": 10, \"ms\": 0.049, ")),
                  HasSubstr(R"("tags": {"Customer": "Acme"})"));
    }
    EXPECT_THAT(written("routes", one), HasSubstr(",B > A,10,0.049,,,,Acme\n"));
    EXPECT_THAT(written("geojson", one), Not(HasSubstr("S-1")));
  }
}

TEST_F(Report, TagsGetColumnsAndAPathWithoutLengthNoKm) {
  const Plan sketch = plan(R"(
network:
  nodes: [A, B, C]
  links: [{id: L, from: A, to: B}, {id: M, from: B, to: A, km: 100.00049}]
demands:
  - {id: "=1+1", from: A, to: B, protection: link, path: [L], tags: {km: far, Owner: "x, y"}}
  - {id: lost, from: A, to: C, tags: {Owner: z}})");
  const std::string table = written("routes", sketch);
  EXPECT_THAT(table, ::testing::StartsWith(
                         "demand,from,to,amount,path,backup,via,unrouted,id,rate,sites,km,ms,"
                         "backup_sites,backup_km,backup_ms,tag km,Owner\n"
                         "0,A,B,1,L,M,,,'=1+1,,A > B,,,A > B,100,0.49,far,\"x, y\"\n"));
  EXPECT_THAT(table, ::testing::EndsWith(",lost,,,,,,,,,z\n"));
  EXPECT_THAT(text_of(sketch), HasSubstr(R"("sites": ["A", "B"], "backup_sites": ["A", "B"], )"
                                         R"("backup_km": 100, "backup_ms": 0.49, "id": "=1+1")"));
  EXPECT_THAT(text_of(sketch), HasSubstr(R"(", "id": "lost", "tags": {"Owner": "z"}})"));
}

TEST_F(Report, TablesAndGeoJsonHoldThePlan) {
  const Plan pair = plan(
      "network:\n  nodes: [{id: A, lon: 1, lat: 2}, {id: B, lon: 3, lat: 4}, C]\n  links: [{id: L, "
      "from: A, to: B}]\n"
      "demands: [{from: A, to: B, amount: 3}, {from: A, to: C}]");
  EXPECT_THAT(written("bill", pair), HasSubstr("\nA,transponder,,3,50,150\n"));
  EXPECT_THAT(written("routes", pair),
              HasSubstr("\n0,A,B,3,L,,,,,,A > B,314.283,1.54,,,\n1,A,C,1,,,,"));
  EXPECT_THAT(written("geojson", pair),
              HasSubstr(R"("LineString", "coordinates": [[1, 2], [3, 4]]})"));
  EXPECT_THAT(written("geojson", pair),
              HasSubstr(R"("geometry": null, "properties": {"kind": "node", "id": "C"})"));
}

}  // namespace
}  // namespace wdmplan
