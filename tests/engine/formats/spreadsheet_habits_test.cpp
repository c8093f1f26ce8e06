#include "engine/formats/recognise.hpp"
#include "tests/engine/formats/formats.hpp"

namespace wdmplan {
namespace {

class SpreadsheetHabits : public Formats {
 protected:
  /// The amount and the rate of a file's first demand.
  std::pair<std::int64_t, double> circuits_of(const std::string& text) {
    write("d", text);
    const Demand demand = load(kRing + "model: grooming\ndemands: d").instance.demands.front();
    return {demand.amount, demand.rate.value_or(0)};
  }
};

TEST_F(SpreadsheetHabits, LengthsMayHaveUnitsInCellsOrInLongHeaders) {
  for (const std::string text :
       {"from,to,length\nA,B,50 mi\n", "A End,Z End,Route Miles\nA,B,50\n",
        "Node code (A),Node code (B),Route (mi)\nA,B,50\n", "from;to;km\nA;B;80,4672km\n",
        "from,to,Length（mi）\nA,B,50\n", "A Site Code,Z Site Code,Span length ft\nA,B,264000\n"}) {
    EXPECT_THAT(links_of(text), ElementsAre("A-B 80.4672")) << text;
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << text;
  }
  EXPECT_THAT(links_of("from,to,length\nA,B,50\nB,C,80 km\n", {"network.length_unit=mi"}),
              ElementsAre("A-B 80.4672", "B-C 80"));
  links_of("from,to,length\nA,B,50 mi\nB,C,80\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr(":3: this `km` has no unit")));
  links_of("All in miles\nfrom,to,length\nA,B,50\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("mentions miles")));
  EXPECT_THAT(refusal("from,to,km\nA,B,5 li\n"), HasSubstr("not '5 li'"));
  EXPECT_THAT(refusal("from,to,length\n,,mi\nA,B,5\n"), HasSubstr(":2: the header seems to go on"));
}

TEST_F(SpreadsheetHabits, CircuitsHaveACountAndARate) {
  for (const std::string text :
       {"from,to,Speed (Gbps),Qty\nA,B,40,3", "from,to,Bandwidth (Gbps),Qty\nA,B,40,3",
        "from,to,No. of circuits,Bandwidth\nA,B,3,40GE", "from,to,Rate,Count\nA,B,40GbE,3",
        "from,to,Number,Rate\nA,B,3,40000 Mbit/s", "from,to,Channels,Rate\nA,B,3,OTU3",
        "from,to,# of wavelengths\nA,B,3 x 40G"}) {
    EXPECT_EQ(circuits_of(text), (std::pair<std::int64_t, double>(3, 40))) << text;
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << text;
  }
  EXPECT_THAT(demands_of("from,to,traffic\nA,B,1.2 Tbps\nA,C,400G\n", {"demands.unit=100"}),
              ElementsAre("A-B 12", "A-C 4"));
}

TEST_F(SpreadsheetHabits, TheOnlyColumnOfNumbersIsTheAmount) {
  EXPECT_THAT(demands_of("from,to,Traffic 2030\nA,B,14\n"), ElementsAre("A-B 14"));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_THAT(demands_of("No,from,to,Kunde,Menge\n1,A,B,X,14\n"), ElementsAre("A-B 14"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("'Menge' is taken as the amount")));
  EXPECT_THAT(input_error_of([&] { demands_of("from,to,2025,2030\nA,B,1,2\n"); }),
              HasSubstr("2025, 2030 could be the amount"));
  EXPECT_THAT(demands_of("from,to,2025\nA,B,7\n", {"demands.columns.amount=null"}),
              ElementsAre("A-B 1"));
}

TEST_F(SpreadsheetHabits, TotalsArePassedOver) {
  for (const std::string total : {"Total,,5", ",Sum:,5", ",,5", "Total length,,5"})
    EXPECT_THAT(links_of("from,to,km\nA,B,2\nB,C,3\n" + total), ElementsAre("A-B 2", "B-C 3"))
        << total;
  EXPECT_THAT(refusal("from,to,km\nA,B,2\n,,7\n"), HasSubstr("first end is missing"));
  EXPECT_THAT(links_of("from,to,km\nTotal,B,2\n"), ElementsAre("Total-B 2"));
  EXPECT_THAT(demands_of(",A,B,C,Total\nA,,3,4,7\nB,,,,0\nTotal,0,3,4,7\n"),
              ElementsAre("A-B 3", "A-C 4"));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(SpreadsheetHabits, ADashIsNoRiskGroup) {
  const Network network =
      load("from,to,Shared Duct\nA,B,-\nB,C,None\nC,D,n/a\nD,A,d1\n").instance.network;
  std::vector<std::string> groups;
  for (const Link& link : network.links)
    groups.insert(groups.end(), link.risk_groups.begin(), link.risk_groups.end());
  EXPECT_THAT(groups, ElementsAre("d1"));
  EXPECT_THAT(refusal("from,to,srlg\nA,B,#N/A\n"), HasSubstr(":2: the column 'srlg' holds '#N/A'"));
}

TEST_F(SpreadsheetHabits, DoubtfulNumbersGetAWarning) {
  for (const std::string text :
       {"from\tto\tkm\nA\tB\t160\nB\tC\t1.250\n", "from,to,km\nA,B,160\nB,C,1.250\n"}) {
    links_of(text);
    EXPECT_THAT(diagnostics.warnings,
                ElementsAre(HasSubstr("'1.250' may have decimals or thousands")));
  }
  EXPECT_NEAR(
      load("from,to,pmd_coef\nA,B,6.3246e-14\n").instance.network.links.front().pmd.value_or(0), 2,
      1e-4);
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("read as s/√m")));
}

TEST_F(SpreadsheetHabits, UnreadConstraintsAreNamedInOneWarning) {
  links_of("from,to,km,Owner,Loss (dB),Price per km,Max Loss\nA,B,1,us,0,9,\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(testing::EndsWith("'Loss (dB)', 'Price per km'")));
  demands_of("from,to,amount,Customer,Priority,Latency\nA,B,2,X,high,2\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(testing::EndsWith("'Priority', 'Latency'")));
}

TEST_F(SpreadsheetHabits, RowsWithIdsAreSeparateServices) {
  const auto lists_services = [this](const std::string& text) {
    formats::Records records("d", {.role = formats::Role::demands}, diagnostics);
    formats::read_content({{"d"}, text}, records);
    return records.matrix.lists_services;
  };
  for (const std::string id : {"Service ID", "Circuit", "Order No.", "id"})
    EXPECT_TRUE(lists_services(id + ",from,to,Count\n1,A,B,8\n2,B,A,6\n")) << id;
  EXPECT_FALSE(lists_services("from,to,Count\nA,B,8\nB,A,6\n"));
  EXPECT_FALSE(lists_services("Circuit,from,to,Count\nC1,A,B,8\nC1,B,A,8\n"));
}

}  // namespace
}  // namespace wdmplan
