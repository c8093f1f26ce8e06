#include <fmt/core.h>

#include "engine/core/model.hpp"
#include "tests/engine/plans.hpp"

// The transparent segments of each model, on cases that can be worked out by hand.
namespace wdmplan {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

class Segments : public PlanSandbox {
 protected:
  /// Returns each segment as "route 0: 3x1 A [AB BC] C", with its count and width.
  static std::vector<std::string> segments_of(const Plan& plan) {
    const Network& network = plan.instance.network;
    const auto name = [&](const SegmentEnd& end) {
      const HutSite* hut = std::get_if<HutSite>(&end);
      return hut != nullptr ? fmt::format("{}@{}", network.links[hut->link].name, hut->km.value())
                            : network.nodes[std::get<NodeId>(end)].name;
    };
    std::vector<std::string> texts;
    for (const TransparentSegment& one : plan.instance.model->segments(plan)) {
      std::string links;
      for (const LinkId link : one.links)
        (links += links.empty() ? "" : " ") += network.links[link].name;
      texts.push_back(
          fmt::format("{} {}{}: {}x{} {} [{}] {}",
                      one.owner.list == SegmentOwner::List::routes ? "route" : "lightpath",
                      one.owner.index, one.owner.is_backup ? " backup" : "", one.count, one.width,
                      name(one.from), links, name(one.to)));
    }
    return texts;
  }

  static std::vector<Amount> loads_of(const Plan& plan) {
    const PlanView view = plan.instance.model->view(plan);
    std::vector<Amount> loads;
    for (const PlanView::LinkUsage& usage : view.usages) loads.push_back(usage.load);
    return loads;
  }

  const std::string two_links = R"(network:
  nodes: [A, B, C]
  links: [{id: AB, from: A, to: B, km: 500}, {id: BC, from: B, to: C, km: 400}]
)";
  const std::string protected_ring =
      kRing + "protection: link\ndemands: [{from: C, to: A, amount: 3, path: [BC, AB]}]\n";
  const std::vector<std::string> hop_by_hop{"route 0: 3x1 C [BC] B", "route 0: 3x1 B [AB] A",
                                            "route 0 backup: 3x1 C [CD] D",
                                            "route 0 backup: 3x1 D [DA] A"};
};

TEST_F(Segments, StepCostAndOpaqueLinesHaveOneForEachLink) {
  EXPECT_EQ(segments_of(plan(protected_ring)), hop_by_hop);
  EXPECT_EQ(segments_of(plan(protected_ring, {"model=line", "architecture=opaque"})), hop_by_hop);
  EXPECT_EQ(segments_of(plan(protected_ring, {"model=line", "demands.0.opaque=true"})), hop_by_hop);
}

TEST_F(Segments, AShortAllOpticalPathIsOne) {
  EXPECT_THAT(segments_of(plan(protected_ring, {"model=line"})),
              ElementsAre("route 0: 3x1 C [BC AB] A", "route 0 backup: 3x1 C [CD DA] A"));
}

TEST_F(Segments, EndAtARegeneratorInANode) {
  // Each link's PMD is 2.5 * 2.5 * 100 = 625, and the limit is 900.
  EXPECT_THAT(segments_of(plan(R"(model: line
network:
  nodes: [A, B, C]
  links: [{id: AB, from: A, to: B, km: 100, huts: [], pmd: 2.5},
          {id: BC, from: B, to: C, km: 100, huts: [], pmd: 2.5}]
demands: [{from: A, to: C, amount: 4}])")),
              ElementsAre("route 0: 4x1 A [AB] B", "route 0: 4x1 B [BC] C"));
}

TEST_F(Segments, ShareALinkThatIsRegeneratedAtAHutAndLoadItOnce) {
  // The PMD of BC is 2.4 * 2.4 * 200 = 1,152, so its only hut must regenerate. The km counts from
  // the link's `from`, though the demand runs the other way.
  const Plan regenerated = plan(R"(model: line
network:
  nodes: [A, B, C, D]
  links: [{id: AB, from: A, to: B, km: 10}, {id: CD, from: C, to: D, km: 10},
          {id: BC, from: B, to: C, km: 200, huts: [90], pmd: 2.4}]
demands: [{from: D, to: A, amount: 4}])");
  EXPECT_THAT(segments_of(regenerated),
              ElementsAre("route 0: 4x1 D [CD BC] BC@90", "route 0: 4x1 BC@90 [BC AB] A"));
  EXPECT_THAT(loads_of(regenerated), ElementsAre(4, 4, 4));
}

TEST_F(Segments, AreTheLightpathsOfATwoLayerPlan) {
  // Eight circuits fill two muxponders. With a reach of 750 km they are converted at B.
  const std::string eight = two_links + "model: grooming\ndemands: [{from: A, to: C, amount: 8}]";
  for (const char* architecture : {"architecture=semi-transparent", "architecture=opaque"}) {
    EXPECT_THAT(segments_of(plan(eight, {architecture})),
                ElementsAre("lightpath 0: 2x1 A [AB] B", "lightpath 1: 2x1 B [BC] C"));
  }
  EXPECT_THAT(segments_of(plan(eight, {"catalog.reach_km=900"})),
              ElementsAre("lightpath 0: 2x1 A [AB BC] C"));
  EXPECT_THAT(segments_of(plan(
                  eight, {"model=ip-over-wdm", "demands.0.amount=25", "catalog.reach_km=900"})),
              ElementsAre("lightpath 0: 3x1 A [AB BC] C"));
  EXPECT_THAT(segments_of(plan(kRing + "model: grooming\nprotection: link\n"
                                       "demands: [{from: A, to: B}]")),
              ElementsAre("lightpath 0: 1x1 A [AB] B", "lightpath 0 backup: 1x1 A [DA CD BC] B"));
}

TEST_F(Segments, OfWavebandsAreAsWideAsTheirClass) {
  // 270 Gbit/s are 27 wavelengths: a fiber of 16, two bands of 4, and three alone.
  const Plan bands = plan(two_links + "model: waveband\ndemands: [{from: A, to: C, amount: 270}]");
  EXPECT_THAT(segments_of(bands),
              UnorderedElementsAre(HasSubstr(": 1x16 A [AB BC] C"), HasSubstr(": 2x4 A [AB BC] C"),
                                   HasSubstr(": 3x1 A [AB BC] C")));
  EXPECT_THAT(loads_of(bands), ElementsAre(27, 27));
}

TEST_F(Segments, OfAPlanWithoutTrafficAreNone) {
  for (const std::string model : {"step-cost", "line", "grooming", "ip-over-wdm", "waveband"})
    EXPECT_THAT(segments_of(plan(kRing + "demands: []", {"model=" + model})), IsEmpty());
}

TEST_F(Segments, LoadEachLinkWithTheFibersThatTheBillHas) {
  struct Case {
    std::vector<std::string> assignments;
    std::string item;  ///< A bill item that is bought for each fiber of a link.
    std::int64_t per_fiber;
    Amount fiber_size;
  };
  const std::vector<Case> cases{
      {{"protection=link", "catalog.wavelengths=10", "catalog.max_fibers=null"}, "oxc_base", 2, 10},
      {{"model=waveband", "protection=link", "catalog.band_size=2"}, "fiber", 2, 4},
      {{"model=grooming", "protection=link", "catalog.wavelengths=8"}, "amplifier_per_km", 1, 8},
      {{"model=grooming", "architecture=opaque", "catalog.wavelengths=2"},
       "amplifier_per_km",
       1,
       2},
      {{"model=ip-over-wdm", "catalog.wavelengths=2", "catalog.fiber.per_km=1"},
       "fiber_per_km",
       1,
       2},
  };
  for (const auto& [assignments, item, per_fiber, fiber_size] : cases) {
    SCOPED_TRACE(::testing::PrintToString(assignments));
    const Plan made = plan(kRing + "demands: {scale: 17}", assignments);

    const std::vector<Amount> loads = loads_of(made);
    EXPECT_GT(std::ranges::max(loads), fiber_size);
    for (const LinkId link : made.instance.network.links.ids()) {
      std::int64_t bought = 0;
      for (const BillLine& line : made.design.bill) {
        if (line.item == item && line.site == made.instance.network.links[link].name)
          bought += line.quantity;
      }
      EXPECT_EQ(bought, per_fiber * ((loads[link.index()] + fiber_size - 1) / fiber_size));
    }
  }
}

TEST_F(Segments, OfTheLineExampleLoadEachLinkWithItsRoutes) {
  // This plan regenerates both at a node and at a hut.
  const Plan made = plan_example("six-node-line.yaml", {"solve.line_design=per-link"});
  std::vector<Amount> routed(made.instance.network.links.size());
  for (const Route& route : made.design.routes) {
    for (const LinkId link : route.path) routed[link.index()] += route.amount;
  }
  EXPECT_EQ(loads_of(made), routed);
}

}  // namespace
}  // namespace wdmplan
