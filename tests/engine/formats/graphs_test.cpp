#include <cmath>

#include "tests/engine/formats/formats.hpp"

namespace wdmplan {
namespace {

using Graphs = Formats;

TEST_F(Graphs, AnEdgeListHasUpToTwoHeaderLines) {
  for (const std::string header :
       {"", "3 3\n", "3\n3\n", "3\n", "% a comment\n", "source target\n"}) {
    EXPECT_THAT(links_of(header + "1 2\n2 3\n3 1\n"), ElementsAre("1-2", "2-3", "3-1")) << header;
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << header;
  }
  EXPECT_THAT(links_of("2 1\n1 2 5\n"), ElementsAre("1-2 5"));
  EXPECT_THAT(links_of("from to length_m\nA B 5000\n"), ElementsAre("A-B 5"));
  // With nodes 0 to 3, "3 2" is a link: there are neither 3 nodes nor 2 links.
  EXPECT_EQ(links_of("3 2\n0 1\n1 2\n2 0\n0 3\n").size(), 5);
}

TEST_F(Graphs, AnEdgeListThatIsCutShortIsNoticed) {
  links_of("4 5\n1 2 5\n2 3 5\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr(":1: the header's counts differ")));
  EXPECT_THAT(refusal("3 9\n0 1\n1 2\n"), HasSubstr(":1: this is either a link, or counts"));
  EXPECT_THAT(refusal("1 2 5\n2 3 5\n3 4\n"), HasSubstr(":3: every line of an edge list"));
}

TEST_F(Graphs, AnEdgeListLosesNoLinkToItsHeaderAndGainsNoneInSilence) {
  EXPECT_EQ(links_of("Start End 10\nEnd C 20\n").size(), 2);
  EXPECT_EQ(links_of("u v\nA B\nB C\n").size(), 2);
  EXPECT_THAT(links_of("# from to length in m\nA B 5000\n"), ElementsAre("A-B 5"));
  EXPECT_THAT(refusal("A B 10,5\nB C 20\nC A 30\n"), HasSubstr(":1: `km` must be"));
  EXPECT_THAT(refusal("New York\tBoston\t10\nBoston\tAlbany\t20\n"), HasSubstr(":1: every line"));
  links_of("My network\nA B\nB C\n");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("if it is a header")));
}

TEST_F(Graphs, WhatNetworkXWritesIsReadWhole) {
  EXPECT_THAT(links_of("A B {'weight': 10.5, 'note': 'x'}\nB C {}\n"),
              ElementsAre("A-B 10.5", "B-C"));
  const std::string nodes = "graph [ node [ id 0 pos 0.5 pos -1 ] node [ id 1 pos 0 pos 0.2 ] ";
  const Link link =
      load(
          nodes +
          R"(edge [ source 0 target 1 span_km 200 huts 60 huts 130 srlg "_networkx_list_start" srlg "d" ] ])")
          .instance.network.links.front();
  EXPECT_EQ(link.huts, (std::vector{Km(60), Km(130)}));
  EXPECT_THAT(link.risk_groups, ElementsAre("d"));
  EXPECT_THAT(diagnostics.assumptions, Contains(HasSubstr("taken as planar")));
  links_of(nodes + "edge [ source 0 target 1 length 1 distance 2 ] ]");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("could be the length")));
}

TEST_F(Graphs, AnEdgeListsDictionaryMayHoldLists) {
  const Link link = load(
                        "A B {'note': 'x, #1: }', 'km': np.float64(200.0), 'srlgs': ['a b', 'c'], "
                        "'huts': (50, 120)}\n")
                        .instance.network.links.front();
  EXPECT_EQ(link.length, Km(200));
  EXPECT_EQ(link.huts, (std::vector{Km(50), Km(120)}));
  EXPECT_THAT(link.risk_groups, ElementsAre("a b", "c"));
  EXPECT_THAT(refusal("A B {'km': 5}\nB C {'km': 1"), HasSubstr(":2: the attributes must be"));
}

TEST_F(Graphs, NodeLinkJsonMayListDemands) {
  const std::string graph =
      R"({"nodes": [{"id": "A"}, {"id": "B"}], "links": [{"source": "A", "target": "B"}], "demands": )";
  for (const char* demands : {R"([{"source": "A", "target": "B", "demand_value": 12}]})",
                              R"([["A", "B", 12]]})", R"({"A": {"B": 12}}})"}) {
    EXPECT_THAT(demand_list(load(graph + demands)), ElementsAre("A-B 12"));
    EXPECT_THAT(diagnostics.warnings, IsEmpty());
  }
  load(graph + "[{}, 5]}");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("ignored 2 demands")));
}

TEST_F(Graphs, UnreadDataThatCouldChangeTheDesignGetsOneWarning) {
  const std::string gml = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ";
  for (const std::string& text :
       {gml + "srlg [ id 1 ] ] ]", gml + "] demand [ value 1 ] ]", gml + "traffic 5 ] ]",
        std::string("A B {'duct': 1, 'colour': 2}\nB C {'duct': 1}\n"),
        replaced(sample("xlron.json"), "{", R"({"risk_groups": [[0, 1]], )")}) {
    load(text);
    EXPECT_EQ(diagnostics.warnings.size(), 1) << text;
  }
}

TEST_F(Graphs, SeveralNodesAtZeroHaveNoCoordinates) {
  EXPECT_THAT(links_of("graph [ node [ id 0 lon 0 lat 0 ] node [ id 1 lon 0 lat 0 ] edge [ source "
                       "0 target 1 ] ]"),
              ElementsAre("0-1"));
}

TEST_F(Graphs, GreatCircleLengthsGetAWarningWhereTheyMatter) {
  const std::string graph =
      "graph [ node [ id 0 lon 8 lat 50 ] node [ id 1 lon 9 lat 50 ] edge [ source 0 target 1 ] ]";
  for (const char* setting : {"model=line", "catalog.fiber_per_km=1"}) {
    load(graph, {setting});
    EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("great-circle distance on 1 link")));
  }
  load(graph);
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  load(
      "{model: line, network: {nodes: [{id: A, lon: 8, lat: 50}, {id: B, lon: 9, lat: 50}], links: "
      "[{id: L, from: A, to: B}]}}");
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(Graphs, TwinsPairWithAWarningWhereTheyDiffer) {
  EXPECT_THAT(links_of("A B 5\nA B 7\nB A 7\nB A 5\nB C 1\nC B 2\nC A 9\n"),
              ElementsAre("A-B 5", "A-B 7", "B-C 2", "C-A 9"));
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("differ in length"), HasSubstr("no opposite twin")));
  EXPECT_EQ(links_of("A B 5\nB A 5\n", {"network.pair=false"}).size(), 2);
}

TEST_F(Graphs, RepeatedLabelsAndSelfLoopsAreMended) {
  EXPECT_THAT(
      links_of(
          R"gml(graph [ node [ id 0 label "X" ] node [ id 1 label "X" ] node [ id 2 label "X(2)" ]
      edge [ source 0 target 1 ] edge [ source 1 target 1 ] edge [ source 1 target 2 ] ])gml"),
      ElementsAre("X-X(3)", "X(3)-X(2)"));
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("repeats a label"), HasSubstr("to itself")));
}

TEST_F(Graphs, PiecesAndMissingCoordinatesStopOnlyWhatNeedsThem) {
  const Plan pieces = plan("A B\nC D\n");
  EXPECT_EQ(pieces.design.routes.size(), 2);
  EXPECT_EQ(pieces.design.unrouted.size(), 4);
  EXPECT_THAT(refusal("A B\nC D\n", {"model=line"}), HasSubstr("needs lengths"));
  const std::string planar = replaced(sample("sndlib.xml"), "geographical", "pixel");
  EXPECT_EQ(links_of(planar).front(), "NO-007");
  EXPECT_NE(links_of(planar, {"network.coordinates=degrees"}).front(), "NO-007");
}

TEST_F(Graphs, GnpyChainsBecomeLinksWithHutsAndPmd) {
  const Link link = load(sample("gnpy.json")).instance.network.links.front();
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_EQ(link.huts, std::vector{Km(60)});
  // 60 km at 2e-14 s/√m and 40 km at 1e-14, which are √0.4 and √0.1 ps/√km.
  EXPECT_NEAR(*link.pmd, std::sqrt(0.6 * 0.4 + 0.4 * 0.1), 1e-9);
  EXPECT_THAT(refusal(replaced(sample("gnpy.json"), R"("m")", R"("mi")")),
              HasSubstr("`length_units` cannot be"));
  EXPECT_THAT(refusal(replaced(sample("gnpy.json"), R"("to_node": "f01")", R"("to_node": "f00")")),
              HasSubstr("lines branch or meet at 'f00'"));
}

TEST_F(Graphs, VolumesInGbpsAreNotTakenForWavelengthsInSilence) {
  write("d", sample("services.json"));
  EXPECT_THAT(demand_list(load(sample("gnpy.json"), {"demands=" + path("d"), "demands.unit=10"})),
              ElementsAre("NO-Köln 5", "007-東京 1", "NO-007 2"));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  load(sample("gnpy.json"), {"demands=" + path("d")});
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("set `demands.unit`")));
}

TEST_F(Graphs, Net2PlanRiskGroupsCoverBothDirections) {
  const PerLink<Link> links = load(sample("version5.n2p")).instance.network.links;
  EXPECT_THAT(links.front().risk_groups, ElementsAre("srg1"));
  EXPECT_THAT(links.back().risk_groups, ElementsAre("srg1"));
}

TEST_F(Graphs, XmlIsReadInTheEncodingThatItDeclares) {
  EXPECT_THAT(links_of("<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node "
                       "id='\xA3'/><node id='B'/>"
                       "<edge source='\xA3' target='B'/></graph></graphml>"),
              ElementsAre("Ł-B"));
}

TEST_F(Graphs, DamageIsRefusedWithItsLine) {
  for (const char* name : {"zoo.gml", "zoo.graphml", "sndlib.xml", "version5.n2p"}) {
    const std::string text = sample(name);
    EXPECT_THAT(refusal(text.substr(0, text.rfind('\n', text.size() - 2))), HasSubstr("cut short"))
        << name;
  }
  EXPECT_THAT(refusal(replaced(sample("zoo.gml"), "target 3", "target 9")),
              HasSubstr(":10: unknown node '9'"));
  EXPECT_THAT(refusal(replaced(sample("xlron.json"), "80", "-80")), HasSubstr(":9: `km` must be"));
  EXPECT_THAT(refusal(sample("gnpy.json").substr(0, 300)), HasSubstr("not valid JSON"));
  EXPECT_THAT(refusal("<html><p/></html>"), HasSubstr("root is 'html'"));
}

}  // namespace
}  // namespace wdmplan
