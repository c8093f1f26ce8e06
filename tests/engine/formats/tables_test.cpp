#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan {
namespace {

using Tables = Formats;

TEST_F(Tables, ColumnsAreFoundByTheirUsualNamesAndUnits) {
  for (const std::string text :
       {"source\ttarget\tlength\nA\tB\t2\n", "KM , To , From\n2, B, A\n",
        "Node A|Node Z|Distance in m\nA|B|2000\n", "a,b,weight,length_km\nA,B,9,2\n",
        "#src,dst,Length [m]\nA,B,\"2,000.0\"\n", "Links: May\nfrom;to;km\nA;B;2,0\n"})
    EXPECT_THAT(links_of(text), ElementsAre("A-B 2")) << text;
  EXPECT_THAT(links_of("from,to,miles\n\"A, B\",C,10\n"), ElementsAre("A, B-C 16.0934"));
  EXPECT_THAT(refusal("from,to,length (li)\nA,B,2\n"), HasSubstr("set `network.length_unit`"));
  EXPECT_THAT(links_of("von,nach,Weg\nA,B,2000\n",
                       {"network.columns={from: von, to: nach, km: Weg}", "network.length_unit=m"}),
              ElementsAre("A-B 2"));
}

TEST_F(Tables, ANumberThatMayHaveThousandsIsSettledByTheRestOrRefused) {
  EXPECT_THAT(links_of("from;to;km\nA;B;1.250\nB;C;2,5\n"), ElementsAre("A-B 1250", "B-C 2.5"));
  EXPECT_THAT(links_of("from;to;km\nA;B;1.250\nB;C;2.5\n"), ElementsAre("A-B 1.25", "B-C 2.5"));
  EXPECT_THAT(links_of("from;to;km\nA;B;1,250\nB;C;1 250\n"), ElementsAre("A-B 1.25", "B-C 1250"));
  EXPECT_THAT(links_of("from,to,km\nA,B,1.250\n"), ElementsAre("A-B 1.25"));
  EXPECT_THAT(refusal("from;to;km\nA;B;1.250\n"),
              HasSubstr(":2: '1.250' may have decimals or thousands"));
  EXPECT_THAT(refusal("from,to,km\nA,B,\"1,250\"\n"), HasSubstr("set `network.decimal`"));
  EXPECT_THAT(links_of("from;to;km\nA;B;1.250\n", {"network.decimal=comma"}),
              ElementsAre("A-B 1250"));
}

TEST_F(Tables, NothingIsMisreadInSilence) {
  EXPECT_THAT(refusal("from,to,km\nA,B,2,5\n"), HasSubstr(":2: this row has 4 cells"));
  EXPECT_THAT(refusal("from,to,km\nA,B,2\nC,,2\n"),
              HasSubstr(":3: a link's second end is missing"));
  EXPECT_THAT(refusal("from,to,km\nA,\"B,2\nB,C,2\n"),
              HasSubstr(":2: a quote here is never closed"));
  EXPECT_THAT(refusal("from,to,amount\nA,B,2\n"), HasSubstr("goes under `demands`"));
  EXPECT_THAT(refusal("one,two,three\nA,B,2\n"), HasSubstr("needs `columns`"));
  EXPECT_THAT(refusal("A,B\nB,C\nC,A\n"), HasSubstr("a table with a header"));
  links_of("from,to,length,distance\nA,B,2,3\nb,A,1,1\n");
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("either could be `km`"), HasSubstr("only in case")));
  demands_of("from,to,Menge\nA,B,zwei\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("no column gives an amount")));
}

TEST_F(Tables, DemandsAreAListOrAMatrix) {
  for (const std::string text :
       {"from,to,traffic\nA,B,1\nA,B,2\nB,A,2\nC,A,4\n",
        "Traffic\nfrom\\to,A,B,C\nA,-,3,\nB,2,-,0\nC,4,,-\n", "A,B,C\nA,0,3,0\nB,0,0,0\nC,4,0,0\n",
        "A B 3\nC A 4\n", "from,to,Demand (Mbit/s)\nA,B,3000\nC,A,4000\n"})
    EXPECT_THAT(demands_of(text), ElementsAre("A-B 3", "C-A 4")) << text;
  EXPECT_THAT(input_error_of([&] { demands_of("from,to\nA,B\nA,b\n"); }),
              HasSubstr("d:3: unknown node 'b'; did you mean 'B'?"));
}

TEST_F(Tables, AMatrixMayHaveRemarksOrItsLabelsAnywhereInAnyCase) {
  for (const std::string text :
       {"NODE,a,b,c\nA,x,3,0\nB,0,x,0\nC,4,0,x\n", "A,B,C,Node\n0,3,0,A\n0,0,0,B\n4,0,0,C\n",
        "A,B,C\n0,3,0,A\n0,0,0,B\n4,0,0,C\n",
        ",A,B,C,Remarks\nA,0,3,0,2027\nB,0,0,0,new\nC,4,0,0\n"}) {
    EXPECT_THAT(demands_of(text), ElementsAre("A-B 3", "C-A 4")) << text;
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << text;
  }
  EXPECT_THAT(demands_of(",A,B,C,Stand\nA,0,3,0,neu\nB,0,0,0,alt\n"), ElementsAre("A-B 3"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("'Stand' holds no numbers")));
}

TEST_F(Tables, ABrokenMatrixOrJsonFileIsRefusedWithItsCause) {
  for (const auto& fault :
       NamedTexts{{"P,Q,R\n0,3,1\n3,0,2\n1,2,0\n", "its rows name no node"},
                  {",P,Q,R\nK,0,3,1\nL,3,0,2\nM,1,2,0\n", "lacks its rows' names, such as 'K'"},
                  {"0,3,1\n3,0,2\n1,2,0\n", "a traffic matrix without names"},
                  {"Z End,km\nA,1\n", "no column for `from`"},
                  {",P,Q,R\n", "a header and nothing below"},
                  {",A,B,C\nA,0,3,1\nB,3,0,some\n", "'some' under 'C'"},
                  {",A,B,C\nA,0,3,0\nB,3,0,0\nC,1,many,0\n", "'many' under 'B'"},
                  {"// note: draft\n[{\"from\": \"A\", \"to\": \"B\"}]", "JSON has no comments"},
                  {"[{\"from\": \"A\", /* or C */ \"to\": \"B\"}]", "JSON has no comments"},
                  {"[{\"from\": \"A\", \"to\": \"B\"", "not valid JSON: the file ends too soon"}})
    EXPECT_THAT(input_error_of([&] { demands_of(fault.first); }), HasSubstr(fault.second));
}

TEST_F(Tables, NodesMayStandInAFileOfTheirOwn) {
  write("l", "from,to,huts,srlg\nOslo,Rome,100;200,duct\n");
  write("n", "id,name,Latitude,Longitude\n1,Oslo,60,11\n2,Rome,42,11\n3,Lone,,\n");
  const Network network = load("network: {nodes: n, links: l}").instance.network;
  EXPECT_EQ(network.nodes.back().name, "Lone");
  EXPECT_NEAR(network.links.front().length->value(), 18 * 111.195, 0.01);
  EXPECT_EQ(network.links.front().huts, (std::vector{Km(100), Km(200)}));
  write("l", "from,to\nOslo,Roma\n");
  EXPECT_THAT(refusal("network: {nodes: n, links: l}"),
              HasSubstr("l:2: unknown node 'Roma'; did you mean 'Rome'?"));
}

TEST_F(Tables, AWorkbooksSheetIsChosenByTitleOrContent) {
  const std::string two = workbook({{"2025", "from,to,km\nA,B,1"}, {"2026", "from,to,km\nA,B,2"}});
  EXPECT_THAT(refusal(two), HasSubstr("choose one with `sheet`"));
  EXPECT_THAT(links_of(two, {"network.sheet=2026"}), ElementsAre("A-B 2"));
  EXPECT_THAT(refusal(workbook({{"Links", "from,to,km\nA,B,#N/A"}})),
              HasSubstr("[Links]:2: `km` must be"));
  EXPECT_THAT(refusal(two.substr(0, two.size() / 2)), HasSubstr("damaged or cut short"));
  EXPECT_THAT(refusal(zipped({{"a.csv", "from,to"}})), HasSubstr("no .xlsx workbook"));
}

TEST_F(Tables, AWorkbookIsNotTakenForWhatItOnlyResembles) {
  const Scenario scenario =
      load(workbook({{"Nodes", "City,Type\nA,Core\nB,Metro\nC,Core"},
                     {"Links", "Node A,Node Z,Span length (m),Cost per km\nA,B,5000,9\nB,C,5000,9"},
                     {"Distances", " ,A,B,C\nA,0,5,10\nB,5,0,5"}}));
  EXPECT_EQ(scenario.instance.network.links.back().length, Km(5));
  EXPECT_THAT(demand_list(scenario), ElementsAre("A-B 1", "A-C 1", "B-C 1"));
}

TEST_F(Tables, DemandsMayCallNodesByIdOrName) {
  const std::string book = workbook({{"Nodes", "id,name\n1,Paris\n2,Lyon"},
                                     {"Links", "from,to\nfrom,to\n1,2"},
                                     {"Demands", "from,to,amount\nLyon,Paris,3"}});
  EXPECT_THAT(demand_list(load(book)), ElementsAre("2-1 3"));
  links_of("from,to\n1,2.0\n2,3.0\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("only in case or decimals")));
}

TEST_F(Tables, CellsKeepTheirColumnsAndFormulasTheirValues) {
  const std::string header =
      "<row r='3'><c r='B3' t='inlineStr'><is><t>from</t></is></c><c t='str'><v>to</v></c><c "
      "r='AA3' t='str'><v>km</v></c></row>";
  const std::string row =
      "<row r='7'><c r='B7'><v>1</v></c><c r='C7'><v>2</v></c><c "
      "r='AA7'><f>2+3</f><v>5</v></c></row>";
  EXPECT_THAT(links_of(workbook_of_xml({{"S", header + row}}, "")), ElementsAre("1-2 5"));
  EXPECT_THAT(refusal(workbook_of_xml({{"S", header + replaced(row, "<v>5</v>", "")}}, "")),
              HasSubstr("[S]:7: `km` must be a number from 0 to 1e+06, not '(a formula without"));
}

TEST_F(Tables, AGnpyWorkbooksLineSitesBecomeHuts) {
  const std::string book =
      workbook({{"Nodes", "City,Type\nA,ROADM\nI,ILA\nF,FUSED\nB,ROADM"},
                {"Links", "Node A,Node Z,Distance (km),PMD\nA,I,25,3\nF,I,25,4\nF,B,50,0\nA,B"},
                {"Eqpt", "Node A,Node Z\nA,I"}});
  EXPECT_THAT(links_of(book), ElementsAre("A-B 100", "A-B 80"));
  const Network network = load(book).instance.network;
  EXPECT_EQ(network.nodes.size(), 2);
  EXPECT_EQ(network.links.front().huts, std::vector{Km(25)});
  EXPECT_NEAR(*network.links.front().pmd, 0.5, 1e-9);  // 3 and 4 ps make 5, over √100 km.
}

}  // namespace
}  // namespace wdmplan
