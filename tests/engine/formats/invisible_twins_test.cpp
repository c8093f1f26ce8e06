#include "engine/support/unicode.hpp"
#include "tests/engine/formats/formats.hpp"

namespace wdmplan {
namespace {

using InvisibleTwins = Formats;

TEST_F(InvisibleTwins, HaveOneCanonicalName) {
  for (const char* name : {"Bad Ko\u0308ln", "Bad\u00A0Köln", " Bad Köln\u3000",
                           "\uFEFFBad Ko\u200B\u0308ln", "Bad Kö\u00ADln\u200D"})
    EXPECT_EQ(canonical_name(name), "Bad Köln") << name;
  EXPECT_EQ(canonical_name("\u0645\u200C\u0622"), "\u0645\u200C\u0622");
  EXPECT_EQ(canonical_name("\u200B "), "");
}

TEST_F(InvisibleTwins, AreOneInOtherToolsFiles) {
  const Network network =
      load("from,to,srlg\nA,Ko\u0308ln,d\nKöln\u200B,B,d\u200B\n").instance.network;
  EXPECT_EQ(network.nodes.size(), 3);
  EXPECT_THAT(network.links.back().risk_groups, ElementsAre("d"));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_EQ(
      load(
          R"({"nodes": [{"id": "A"}, {"id": "A "}, {"id": "B"}], "links": [{"source": "A ", "target": "B"}]})")
          .instance.network.nodes.size(),
      2);
}

TEST_F(InvisibleTwins, ADemandFindsItsNodeInEitherForm) {
  EXPECT_THAT(demands_of("from,to,amount\nA\u200B,B,2\nA,B,1\n"), ElementsAre("A-B 3"));
  EXPECT_THAT(demand_list(load("network: {nodes: [A, o\u0308], links: [{id: L, from: A, to: "
                               "ö}]}\ndemands: [{from: ö, to: A}]")),
              ElementsAre("o\u0308-A 1"));
}

TEST_F(InvisibleTwins, StayApartInAScenarioWithAWarning) {
  EXPECT_THAT(links_of("network: {nodes: [ö, o\u0308], links: [{id: L, from: o\u0308, to: ö}]}"),
              ElementsAre("o\u0308-ö"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("kept 1 node apart")));
}

}  // namespace
}  // namespace wdmplan
