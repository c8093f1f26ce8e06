#include <fmt/core.h>

#include <algorithm>

#include "cost/models/lightpath/solution.hpp"
#include "engine/core/itinerary.hpp"
#include "engine/failures/analysis.hpp"
#include "engine/failures/availability.hpp"
#include "engine/failures/json.hpp"
#include "engine/failures/table.hpp"
#include "engine/models/registry.hpp"
#include "engine/support/wording.hpp"
#include "tests/engine/cli/program.hpp"
#include "tests/engine/plans.hpp"
#include "tests/support/tiny_instances.hpp"

namespace wdmplan::failures {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::Optional;

/// With these, a link is down 1% of the time for each km.
constexpr Outages kPercentPerKm{.cuts = 10, .repair_hours = 8760};

const std::string kServices = kRing + R"(demands:
  - {id: gold, from: A, to: B, amount: 2, protection: link, path: [AB]}
  - {from: A, to: C, amount: 3, path: [AB, BC]})";

class Failures : public PlanSandbox {
 protected:
  static std::string json_of(const Plan& plan) {
    std::ostringstream text;
    write_json(text, plan, {});
    return text.str();
  }
  static PerDemand<Availability> availabilities_of(const Plan& plan) {
    return availabilities(plan, plan.instance.model->view(plan), kPercentPerKm);
  }
};

TEST_F(Failures, LoseOrSwitchWhatCrossesThem) {
  const std::string json = json_of(plan(kServices));
  const std::string gold = R"({"demand": 0, "amount": 2, "id": "gold"})";
  const std::string plain = R"({"demand": 1, "amount": 3})";
  EXPECT_THAT(json, HasSubstr(R"("AB", "lost_amount": 3, "switched_amount": 2, "lost": [)" + plain +
                              R"(], "switched": [)" + gold + "]}"));
  // Only a backup crosses CD. The duct holds AB and CD, and so both of the protected paths.
  EXPECT_THAT(json, HasSubstr(R"("CD", "lost_amount": 0, "switched_amount": 0, "lost": [], )"));
  for (const char* id : {"duct", "A", "B"}) {
    EXPECT_THAT(json, HasSubstr(fmt::format(
                          R"("{}", "lost_amount": 5, "switched_amount": 0, "lost": [{}, {}])", id,
                          gold, plain)));
  }
  EXPECT_LT(json.find(R"("id": "duct", "lost)"), json.find(R"("id": "AB", "lost)"));
  // AB and BC lose as much, but AB also switches some.
  EXPECT_LT(json.find(R"("id": "AB", "lost)"), json.find(R"("id": "BC", "lost)"));
}

TEST_F(Failures, ARouteIsUpWhenEitherPathIs) {
  const PerDemand<Availability> all = availabilities_of(plan(kServices));
  EXPECT_NEAR(all[DemandId(0)].share.value(), 1 - 0.1 * (1 - 0.6 * 0.7 * 0.8), 1e-12);
  EXPECT_NEAR(all[DemandId(1)].share.value(), 0.9 * 0.8, 1e-12);
}

TEST_F(Failures, AvailabilityIsTheMeanOfWhatIsRouted) {
  // One fiber of two wavelengths goes each way around the ring, so one wavelength is left over.
  const Plan full = plan(kRing + "demands: [{from: A, to: B, amount: 5}]",
                         {"catalog.wavelengths=2", "catalog.max_fibers=1"});
  const Availability split = availabilities_of(full)[DemandId(0)];
  EXPECT_NEAR(split.share.value(), (0.9 + 0.6 * 0.7 * 0.8) / 2, 1e-12);
  EXPECT_EQ(split.unrouted, 1);

  const Plan sketch = plan(
      "network: {nodes: [A, B, C], links: [{id: L, from: A, to: B}]}\n"
      "demands: [{from: A, to: B}, {from: A, to: C}]");
  EXPECT_THAT(json_of(sketch), HasSubstr(R"({"demand": 0, "availability": null})"));
  EXPECT_THAT(json_of(sketch), HasSubstr(R"({"demand": 1, "availability": 0, "unrouted": 1})"));
  EXPECT_THAT(joined(table_lines(sketch, {}), "\n"), HasSubstr("of 1 demand is not known"));
}

TEST_F(Failures, MatchAScanOfAllRoutes) {
  std::int64_t hits = 0;
  for (int seed = 0; seed < 15; ++seed) {
    for (const ModelKind& kind : model_kinds()) {
      const Plan tiny = solve_with(Algorithm::greedy, testing::tiny_instance(kind.name, seed), 0);
      const PlanView view = tiny.instance.model->view(tiny);
      Analysis analysis(tiny.instance, view);
      for (const Failure& failure : analysis.ranked_failures()) {
        const auto is_cut = [&](const Path& path) {
          return std::ranges::find_first_of(path, failure.links) != path.end();
        };
        const auto is_lost = [&](std::size_t index) {
          const PlanView::FiberRoute& route = view.fiber_routes[index];
          return is_cut(route.path) && (route.backup.empty() || is_cut(route.backup));
        };
        double least = 0;
        double most = 0;
        for (const PlanView::DemandFlow& flow : view.flows) {
          bool is_sure = flow.via.empty() && is_lost(flow.fiber_route);
          bool is_possible = is_sure;
          for (const std::size_t trunk : flow.trunks) {
            is_sure = is_sure || std::ranges::all_of(view.trunks[trunk], is_lost);
            is_possible = is_possible || std::ranges::any_of(view.trunks[trunk], is_lost);
          }
          least += is_sure ? flow.amount : 0;
          most += is_possible ? flow.amount : 0;
        }
        EXPECT_GE(failure.lost.traffic.amount, least - 1e-6) << kind.name << seed;
        EXPECT_LE(failure.lost.traffic.amount, most + 1e-6) << kind.name << seed;
        EXPECT_EQ(failure.lost.traffic.is_upper_bound, most > least) << kind.name << seed;
        hits += failure.lost.demands;
      }
    }
  }
  EXPECT_GT(hits, 100);
}

/// Puts lightpaths of the test's choice under circuits from A to C. A muxponder holds four.
class FailuresOfLightpaths : public PlanSandbox {
 protected:
  static constexpr NodeId kA{0}, kB{1}, kC{2};
  static constexpr LinkId kAb{0}, kBc{1}, kCd{2}, kDa{3};

  void lay(std::vector<lightpath::Lightpath> lightpaths, std::vector<NodeId> via) {
    groomed.instance =
        load(kRing + "model: grooming\ndemands: [{from: A, to: C, amount: 6}]").instance;
    groomed.design.details =
        lightpath::LightpathSolution{std::move(lightpaths), {{DemandId(0), 6, std::move(via)}}};
    view = groomed.instance.model->view(groomed);
  }
  Impact cut(LinkId link) { return Analysis(groomed.instance, view).impact_of({.links = {link}}); }
  Availability availability() { return availabilities(groomed, view, kPercentPerKm)[DemandId(0)]; }
  Itinerary itinerary() {
    return FlowItineraries(groomed.instance, view).of(view.flows.at(0), Role::working);
  }

  Plan groomed;
  PlanView view;
};

TEST_F(FailuresOfLightpaths, CircuitsRideOnlyThoseOfTheirRate) {
  lay({{kC, kA, 40, false, 1, {kCd, kDa}}, {kA, kC, 10, true, 2, {kAb, kBc}}}, {kA, kC});
  EXPECT_EQ(cut(kCd).lost.totals.lightpaths, 1);
  EXPECT_EQ(cut(kCd).lost.totals.demands, 0);
  EXPECT_EQ(cut(kAb).lost.totals.traffic.amount, 6);
  EXPECT_FALSE(cut(kAb).lost.totals.traffic.is_upper_bound);
  EXPECT_THAT(itinerary().sites, ::testing::ElementsAre(kA, kB, kC));
  EXPECT_THAT(itinerary().km(), Optional(30.0));
}

TEST_F(FailuresOfLightpaths, WhatMayRideEitherOfTwoIsBounded) {
  lay({{kA, kC, 10, true, 1, {kAb, kBc}}, {kA, kC, 10, true, 1, {kDa, kCd}}}, {kA, kC});
  const Traffic lost = cut(kAb).lost.demands.at(0).traffic;
  EXPECT_EQ(lost.amount, 4);  // The lightpath that is cut holds no more.
  EXPECT_TRUE(lost.is_upper_bound);
  EXPECT_NEAR(availability().share.value(), 0.6 * 0.7, 1e-12);
  EXPECT_TRUE(availability().is_lower_bound);
  EXPECT_TRUE(itinerary().sites.empty());
  EXPECT_FALSE(itinerary().km());
}

TEST_F(FailuresOfLightpaths, ALinkThatTwoStepsShareCountsOnce) {
  lay({{kA, kB, 10, true, 2, {kAb}, {kDa, kCd, kBc}},
       {kB, kC, 10, true, 2, {kBc}, {kAb, kDa, kCd}}},
      {kA, kB, kC});
  // Both steps are up if AB and BC are, or if one of them is and the rest of the ring too.
  EXPECT_NEAR(availability().share.value(), 0.9 * 0.8 + (0.1 * 0.8 + 0.9 * 0.2) * 0.7 * 0.6, 1e-12);
  EXPECT_FALSE(availability().is_lower_bound);
  EXPECT_EQ(cut(kAb).switched.totals.traffic.amount, 6);
  EXPECT_EQ(cut(kAb).lost.totals.demands, 0);
}

using FailuresCommand = ProgramRunner;

TEST_F(FailuresCommand, PrintsATableAndRefusesBadInput) {
  write("s.yaml", kServices);
  ASSERT_EQ(run("plan s.yaml --iterations 10"), 0) << read("err");
  ASSERT_EQ(run("failures plan.json --cuts 10 --repair-hours 8760"), 0) << read("err");
  EXPECT_THAT(read("out"), HasSubstr("2 of 4 lit links, 3 of 4 nodes, 1 of 1 risk group."));
  EXPECT_THAT(read("out"), HasSubstr("\n3     srlg  duct     5         0  A - C, gold\n"));
  EXPECT_THAT(read("out"), HasSubstr("\ngold (A - B)     93.36000%"));
  EXPECT_THAT(read("out"), Not(HasSubstr("up to")));

  EXPECT_EQ(run("failures plan.json --cuts=-1"), 2);
  EXPECT_THAT(read("err"), HasSubstr("--cuts: '-1' is not a number from 0"));
  write("forged.json", replaced(read("plan.json"), R"("cost": )", R"("cost": 1)"));
  EXPECT_EQ(run("failures forged.json --json"), 1);
  EXPECT_EQ(read("out"), "");
}

}  // namespace
}  // namespace wdmplan::failures
