#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

const std::string kTriangle = R"(?SNDlib native format; type: network; version: 1.0
# A comment (with parentheses
NODES (
  A ( 8.5 50.0 )
  B ( 9.5 50.0 )
  C ( 9.0 51.0 )
)
LINKS (
  L1 ( A B ) 0.00 0.00 0.00 0.00 ( 40.00 3290.00 )
  L2 ( B C ) 0.00 0.00 0.00 0.00 ( )
  L3 ( C A ) 0.00 0.00 0.00 0.00 ( )
)
DEMANDS (
  D1 ( A B ) 1 4.00 UNLIMITED
  D2 ( B A ) 1 6.00 UNLIMITED
  D3 ( A C ) 1 2.00 UNLIMITED
)
ADMISSIBLE_PATHS (
)
)";

class Sndlib : public Sandbox {
 protected:
  PerLink<Link> links_with(const std::string& more) {
    return load(replaced(kTriangle, ")\nDEMANDS", more + ")\nDEMANDS"), {"demands.fold=sum"})
        .instance.network.links;
  }
};

TEST_F(Sndlib, IsRecognisedByContentAndBringsItsDemands) {
  const Scenario scenario = load(kTriangle);
  EXPECT_THAT(demand_list(scenario), ElementsAre("A-B 6", "A-C 2"));
  EXPECT_NEAR(scenario.instance.network.links.front().length->value(), 71.47, 0.01);
  EXPECT_EQ(demand_list(load(kTriangle.substr(kTriangle.find('#')))), demand_list(scenario));
}

TEST_F(Sndlib, ItsOwnDemandsCanBeShaped) {
  EXPECT_THAT(demand_list(load(kTriangle, {"demands.fold=sum", "demands.unit=4"})),
              ElementsAre("A-B 3", "A-C 1"));
}

TEST_F(Sndlib, AValueCountsRoutingUnits) {
  EXPECT_THAT(demand_list(load(replaced(kTriangle, "1 2.00", "4 3.00"))),
              ElementsAre("A-B 6", "A-C 12"));
  write("d",
        "<network><demands><demand><source>A</source><target>B</target><routingUnit>4</"
        "routingUnit><demandValue>3</demandValue></demand></demands></network>");
  EXPECT_THAT(demand_list(load(kRing + "demands: d")), ElementsAre("A-B 12"));
}

TEST_F(Sndlib, ANodeMayEndInEmptyLists) {
  EXPECT_TRUE(
      load(replaced(kTriangle, "50.0 )", "50.0 ) () ()")).instance.network.links.front().length);
}

TEST_F(Sndlib, LimitsOnPathsGetAWarning) {
  load(replaced(replaced(kTriangle, "UNLIMITED", "1"), "PATHS (\n",
                "PATHS (\nD1 (\nP0 ( L1 )\nP1 ( L3 L2 )\n)\n"),
       {"demands.fold=sum"});
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("path length of 1 demand"), HasSubstr("2 admissible paths")));
}

TEST_F(Sndlib, AMatrixServesAnotherNetwork) {
  const std::string matrix =
      "LINKS (\n)\nDEMANDS (\n x ( D B ) 1 0.25 UNLIMITED\n"
      " y ( A A ) 1 9 UNLIMITED\n)";
  write("matrix", matrix);
  EXPECT_THAT(demand_list(load(kRing + "demands: matrix")), ElementsAre("D-B 1"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("to itself"), HasSubstr("rounded up 1")));
  EXPECT_THAT(refusal(matrix), HasSubstr("a demand matrix goes under `demands`"));
}

TEST_F(Sndlib, OppositeTwinsPairOnlyWhereTheyAreTheRule) {
  EXPECT_EQ(links_with("R1 ( B A )\n").size(), 4);
  EXPECT_THAT(links_with("R1 ( B A )\nR2 ( C B )\nR3 ( A C )\nP ( A B )\n"),
              ElementsAre(Field(&Link::name, "L1"), Field(&Link::name, "L2"),
                          Field(&Link::name, "L3"), Field(&Link::name, "P")));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr(":15: link 'P' has no opposite twin")));
}

TEST_F(Sndlib, MendsSelfLoopsAndRepeatedIdsWithAWarning) {
  EXPECT_EQ(links_with("S ( A A )\nL1 ( A B )\n").back().name, "L1(2)");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("dropped"), HasSubstr("repeats an id")));
}

TEST_F(Sndlib, PlanarCoordinatesGiveNoLength) {
  for (const std::string& text : {replaced(kTriangle, "8.5", "283.5"),
                                  replaced(replaced(kTriangle, "8.5", "8"), "9.5", "10")}) {
    EXPECT_FALSE(load(text).instance.network.links.front().length);
    EXPECT_THAT(diagnostics.assumptions, Contains(HasSubstr("planar")));
  }
}

TEST_F(Sndlib, RefusesDamageWithItsLine) {
  EXPECT_THAT(refusal(replaced(kTriangle, "( B C )", "( B X )")), HasSubstr(":10: unknown node"));
  EXPECT_THAT(refusal(replaced(kTriangle, "( B C )", "( B )")), HasSubstr(":10: a link is"));
  EXPECT_THAT(refusal(replaced(kTriangle, "( B C )", "( B\u00A0C )")),
              HasSubstr("no-break spaces"));
  EXPECT_THAT(refusal(replaced(kTriangle, "6.00", "6,00")), HasSubstr(":15: `amount` must be"));
  EXPECT_THAT(refusal(replaced(kTriangle, "8.5", "8,5")), HasSubstr(":4: coordinates must be"));
  EXPECT_THAT(refusal(replaced(kTriangle, "DEMANDS", "DEMAND")), HasSubstr("mean 'DEMANDS'?"));
  EXPECT_THAT(refusal(kTriangle.substr(0, kTriangle.find("D3"))), HasSubstr("cut short"));
}

}  // namespace
}  // namespace wdmplan
