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
  EXPECT_THAT(written("routes", groomed), HasSubstr("\n0,A,B,8,,,A > B,\n"));
  EXPECT_EQ(written("lightpaths", groomed), "from,to,count,path,backup\nA,B,2,AB,\n");
}

TEST_F(Report, TablesAndGeoJsonHoldThePlan) {
  const Plan pair = plan(
      "network:\n  nodes: [{id: A, lon: 1, lat: 2}, {id: B, lon: 3, lat: 4}, C]\n  links: [{id: L, "
      "from: A, to: B}]\n"
      "demands: [{from: A, to: B, amount: 3}, {from: A, to: C}]");
  EXPECT_THAT(written("bill", pair), HasSubstr("\nA,transponder,,3,50,150\n"));
  EXPECT_THAT(written("routes", pair), HasSubstr("\n0,A,B,3,L,,,\n1,A,C,1,,,,"));
  EXPECT_THAT(written("geojson", pair),
              HasSubstr(R"("LineString", "coordinates": [[1, 2], [3, 4]]})"));
  EXPECT_THAT(written("geojson", pair),
              HasSubstr(R"("geometry": null, "properties": {"kind": "node", "id": "C"})"));
}

}  // namespace
}  // namespace wdmplan
