#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan {
namespace {

using Workbooks = Formats;

const std::string kTwoLinks = "from,to,km\nA,B,40\nB,C,55";

TEST_F(Workbooks, AMergedValueHoldsForEachRowItCovers) {
  const std::string book = workbook({{"Links",
                                      "from,to,km,srlg\nNorth\nA,B,1,duct\n ,C,2\nB,C,3\nTotal, "
                                      ",6\n@A2:D2\n@A3:A4\n@D3:D4\n@A6:B6"}});
  EXPECT_THAT(links_of(book), ElementsAre("A-B 1", "A-C 2", "B-C 3"));
  const Network network = load(book).instance.network;
  EXPECT_THAT(network.links[LinkId(1)].risk_groups, ElementsAre("duct"));
  EXPECT_THAT(network.links.back().risk_groups, IsEmpty());
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(Workbooks, ANumberFormatMayGiveAUnitOrMakeADate) {
  const auto formatted = [](const std::string& id, const std::string& code) {
    return workbook_of_xml({{"S",
                             "<row><c t='str'><v>from</v></c><c t='str'><v>to</v></c><c "
                             "t='str'><v>length</v></c></row>"
                             "<row><c><v>1</v></c><c><v>2</v></c><c s='1'><v>5000</v></c></row>"}},
                           "",
                           "<numFmts><numFmt numFmtId='164' formatCode='" + code +
                               "'/></numFmts><cellXfs><xf/><xf numFmtId='" + id + "'/></cellXfs>");
  };
  EXPECT_THAT(links_of(formatted("164", "#,##0.0 \"mi\"")), ElementsAre("1-2 8046.72"));
  EXPECT_THAT(links_of(formatted("164", "0\\ \\m")), ElementsAre("1-2 5"));
  EXPECT_THAT(links_of(formatted("164", "0.0,\" km\"")), ElementsAre("1-2 5"));
  EXPECT_THAT(links_of(formatted("164", "[Red]0.00E+00")), ElementsAre("1-2 5000"));
  EXPECT_THAT(refusal(formatted("164", "yyyy-mm-dd")), HasSubstr("a date"));
  EXPECT_THAT(refusal(formatted("14", "")), HasSubstr("a date"));
}

TEST_F(Workbooks, ACarriersHeadersNeedNoOptions) {
  const Scenario scenario = load(
      workbook({{"Sites",
                 "Site Code,Town,Latitude,Longitude\nA,Duluth,46.79,-92.1\nB,Fargo,46.88,-96.79"},
                {"Fiber Routes", "Route ID,A End,Z End,Length (km),Shared Duct\nFR-1,A,B,400,d1"},
                {"Services", "Service ID,A End,Z End,Rate,Count\nS1,Duluth,B,40G,2"}}),
      {"model=grooming"});
  EXPECT_TRUE(scenario.instance.network.nodes.front().position);
  EXPECT_EQ(scenario.instance.network.links.front().name, "FR-1");
  EXPECT_THAT(demand_list(scenario), ElementsAre("A-B 2"));
  EXPECT_EQ(scenario.instance.demands.front().rate, 40);
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(Workbooks, UnrelatedSheetsAreLeftAlone) {
  const std::string book = workbook(
      {{"Links", kTwoLinks},
       {"Assumptions", " ,Homes,2030,2035,Offices\n ,Growth,1.2,1.3,Growth\n , , , , ,Share"},
       {"Cards", "Name,Type\nT100,transponder"},
       {"Budget", "From,To,Amount\nJan,Mar,many"}});
  EXPECT_THAT(demand_list(load(book)), ElementsAre("A-B 1", "A-C 1", "B-C 1"));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_THAT(links_of(workbook({{"Links", kTwoLinks}, {"Demands", "from,to,amount\nA,B,many"}}),
                       {"demands=all-pairs"}),
              ElementsAre("A-B 40", "B-C 55"));
}

TEST_F(Workbooks, TrafficThatIsPassedOverGetsAWarning) {
  const std::string book = workbook({{"Links", kTwoLinks},
                                     {"2025", "from,to,wavelengths\nA,B,14"},
                                     {"2030", "from,to,wavelengths\nA,B,28"}});
  load(book);
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("'2025', '2030' may hold demands")));
  EXPECT_THAT(demand_list(load(book, {"demands.sheet=2030"})), ElementsAre("A-B 28"));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(Workbooks, NoOtherSheetStandsInForLinksWithABadHeader) {
  EXPECT_THAT(refusal(workbook(
                  {{"Links", "Node A,Distance (km)\nA,B,130"}, {"Eqpt", "Node A,Node Z\nA,B"}})),
              HasSubstr("[Links]: its header (Node A, Distance (km)) has no column for `to`"));
}

TEST_F(Workbooks, EachSheetMayHaveItsOwnOptions) {
  const std::string book = workbook({{"Orte", "Kurz,lat,lon\nA,50.5,8.5\nB,51.5,8.5"},
                                     {"Trassen", "Kennung,von,nach,Weg\nT1,A,B,2000"},
                                     {"Demands", "from,to,alt,neu\nA,B,1,5"}});
  const Scenario scenario =
      load(book, {"network.sheets.Orte.columns.id=Kurz", "network.columns={from: von, to: nach}",
                  "network.sheets.Trassen={length_unit: m, columns: {id: Kennung, km: Weg}}",
                  "demands.columns.amount=neu"});
  EXPECT_TRUE(scenario.instance.network.nodes.front().position);
  EXPECT_EQ(scenario.instance.network.links.front().name, "T1");
  EXPECT_EQ(scenario.instance.network.links.front().length, Km(2));
  EXPECT_THAT(demand_list(scenario), ElementsAre("A-B 5"));
  EXPECT_THAT(refusal(book, {"network.sheets.Ort.as=nodes"}), HasSubstr("did you mean 'Orte'?"));
  EXPECT_THAT(refusal(kTwoLinks, {"demands.columns.amount=neu"}),
              HasSubstr("needs `demands.file`"));
}

}  // namespace
}  // namespace wdmplan
