#include "cost/unrouted_diagnosis.hpp"

#include <gmock/gmock.h>

#include "tests/support/networks.hpp"

namespace wdmplan::testing {
namespace {

using ::testing::HasSubstr;

/// Why A cannot reach D, when the given links are full.
std::string reason(const Network& network, Protection protection, const Path& full = {},
                   const Path& pin = {}) {
  PerLink<Amount> room(network.links.size(), 1);
  for (const LinkId link : full) room[link] = 0;
  const Graph graph(network);
  return UnroutedDiagnosis(network, graph, room).explain({NodeId(0), NodeId(3), protection, pin});
}

TEST(UnroutedDiagnosisTest, SeparatePieces) {
  EXPECT_THAT(reason(make_network(4, {{0, 1}, {2, 3}}), Protection::none),
              HasSubstr("different pieces"));
}

TEST(UnroutedDiagnosisTest, Bridge) {
  EXPECT_THAT(reason(make_network(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}}), Protection::link),
              HasSubstr("the bridge L3"));
}

TEST(UnroutedDiagnosisTest, CutNode) {
  EXPECT_THAT(reason(make_network(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {2, 3}}), Protection::node),
              HasSubstr("the cut node C"));
}

TEST(UnroutedDiagnosisTest, RiskGroups) {
  Network network = make_network(4, {{0, 3}, {0, 3}, {0, 3}});
  // Any two of the links share a group, but no group holds all three.
  network.links[LinkId(0)].risk_groups = {"x", "y"};
  network.links[LinkId(1)].risk_groups = {"y", "z"};
  network.links[LinkId(2)].risk_groups = {"z", "x"};
  EXPECT_EQ(reason(network, Protection::srlg),
            "no risk-disjoint pair of paths between A and D exists");
  network.links[LinkId(2)].risk_groups = {"y"};
  EXPECT_THAT(reason(network, Protection::srlg), HasSubstr("the risk group y"));
}

TEST(UnroutedDiagnosisTest, FullLinks) {
  const Network ring = make_network(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}});
  EXPECT_THAT(reason(ring, Protection::link, make_path({1})), HasSubstr("link L1 is full"));
  EXPECT_THAT(reason(ring, Protection::link, make_path({1, 3})), HasSubstr("L3, L1 are full"));
  EXPECT_THAT(reason(ring, Protection::none, make_path({3}), make_path({3})),
              HasSubstr("link L3 is full"));
}

TEST(UnroutedDiagnosisTest, StillNamesAFullLinkWhenThereAreTooManyDemandsToSearchFor) {
  Dice dice(1);
  Network network = random_network(dice, 20, 5000, true);
  network.nodes.push_back({"far"});
  add_link(network, 7, 20);
  PerLink<Amount> room(5001, 1);
  room.back() = 0;
  const Graph graph(network);
  UnroutedDiagnosis diagnosis(network, graph, room);
  for (int i = 0; i < 200; ++i) {
    EXPECT_THAT(diagnosis.explain({NodeId(i % 20), NodeId(20)}), HasSubstr("link L5000 is full"));
  }
}

TEST(UnroutedDiagnosisTest, Traps) {
  EXPECT_THAT(reason(trap_network(), Protection::link, {}, make_path({0, 1, 2})),
              HasSubstr("the pinned path leaves no link-disjoint second path"));
  EXPECT_THAT(reason(trap_network(), Protection::link), HasSubstr("solve.disjoint: suurballe"));
}

}  // namespace
}  // namespace wdmplan::testing
