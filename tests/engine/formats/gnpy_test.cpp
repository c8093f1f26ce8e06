#include <cmath>

#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/imported.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan {
namespace {

/// A GNPy network of the ROADMs A and B and the transceiver T, with lines such as "A 80 Edfa 60/2
/// B". A number is a fiber's km, and may be followed by its `pmd_coef` in 1e-14 s/√m.
std::string gnpy_network(const Words& lines) {
  std::ostringstream elements;
  std::ostringstream connections;
  int count = 0;
  for (const std::string_view line : lines) {
    std::string previous;
    for (const std::string_view word : split_at(line, " ")) {
      const bool is_site = word == "A" || word == "B" || word == "T";
      const std::string uid = is_site ? std::string(word) : std::to_string(++count);
      if (word == "Edfa" || word == "Fused") {
        elements << R"(, {"uid": ")" << uid << R"(", "type": ")" << word << "\"}";
      } else if (!is_site) {
        const Words numbers = split_at(word, "/");
        elements << R"(, {"uid": ")" << uid
                 << R"(", "type": "Fiber", "params": {"length_units": "km", "length": )"
                 << numbers[0];
        if (numbers.size() > 1) elements << R"(, "pmd_coef": )" << numbers[1] << "e-14";
        elements << "}}";
      }
      if (!previous.empty())
        connections << R"(, {"from_node": ")" << previous << R"(", "to_node": ")" << uid << "\"}";
      previous = uid;
    }
  }
  return R"({"elements": [{"uid": "A", "type": "Roadm"}, {"uid": "B", "type": "Roadm"}, {"uid": "T", "type": "Transceiver"})" +
         elements.str() + R"(], "connections": [)" + connections.str().substr(1) + "]}";
}

class Gnpy : public Formats {
 protected:
  Link first_link(const std::string& text, const std::vector<std::string>& assignments = {}) {
    return load(text, assignments).instance.network.links.front();
  }
  static std::string book(const std::string& sites, const std::string& spans) {
    return workbook(
        {{"Nodes", "City,Type\n" + sites},
         {"Links",
          "Node A,Node Z,Distance (km),PMD,Cable id,Distance (km),PMD,Cable id\n" + spans}});
  }
};

TEST_F(Gnpy, JointsAndLongFibersGetHutsAndSplicesNone) {
  EXPECT_EQ(first_link(gnpy_network({"T A 50 60 Fused 40 Edfa 240 B"})).huts,
            (std::vector{Km(50), Km(150), Km(230), Km(310)}));
  EXPECT_EQ(first_link(gnpy_network({"T A 50 Edfa 150 B"})).huts, std::vector{Km(50)});
  EXPECT_FALSE(first_link(gnpy_network({"T A Edfa 400 Edfa B"})).huts);
  EXPECT_EQ(first_link(book("A,ROADM\nI,ILA\nB,ROADM", "A,I,80\nI,B,240")).huts,
            (std::vector{Km(80), Km(160), Km(240)}));
}

TEST_F(Gnpy, ATransceiverBehindAnAmplifierIsPartOfItsRoadm) {
  EXPECT_THAT(links_of(gnpy_network({"T Fused Edfa A 70 B", "B 70 A Edfa T"})),
              ElementsAre("A-B 70"));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(Gnpy, ParallelLinesPairWithTheirMirrorImages) {
  const PerLink<Link> links = load(gnpy_network({"T A 50/1 150/1 B", "A 100/8 100/8 B",
                                                 "B 100/8 100/8 A", "B 150/1 50/1 A"}))
                                  .instance.network.links;
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_NEAR(*links.front().pmd, std::sqrt(0.1), 1e-9);
  EXPECT_THAT(links_of("A B 100\nA B 200\nB A 201\nB A 101\n"), ElementsAre("A-B 101", "A-B 201"));
}

TEST_F(Gnpy, YangPrefixesAreRemoved) {
  const std::string network =
      replaced(gnpy_network({"T A 70 B"}), "Roadm", "gnpy-network-topology:Roadm");
  EXPECT_THAT(links_of(replaced(network, "km", "gnpy-network-topology:km")), ElementsAre("A-B 70"));
}

TEST_F(Gnpy, AMeasuredPmdCountsThoughOtherSpansHaveNone) {
  // 40² for the first span, and 0.5² × 36 km for the second.
  EXPECT_NEAR(*first_link(book("A,ROADM\nI,ILA\nB,ROADM", "A,I,64,40\nI,B,36")).pmd,
              std::sqrt(16.09), 1e-9);
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("only some spans have a PMD on 1 line")));
}

TEST_F(Gnpy, AnUnknownTypeIsBlankOnlyInAWorkbookOfGnpy) {
  const std::string spans = "A,I,10\nI,J,10\nJ,B,10";
  EXPECT_THAT(links_of(book("A,ROADM\nI,ILA\nJ,OLA\nB,ROADM", spans)), ElementsAre("A-B 30"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("ILA or FUSED on 1 site")));
  EXPECT_EQ(links_of(book("A,Core\nI,Metro\nJ,Metro\nB,Core", spans)).size(), 3);
}

TEST_F(Gnpy, TheWestColumnsAndCablesCount) {
  const std::string text =
      book("A,ROADM\nI,ILA\nB,ROADM", "A,I,50, ,c1,120, ,c2\nI,B,50, ,c3\nA,B,90, ,c1");
  const Link link = first_link(text, {"network.columns.srlg=Cable id"});
  EXPECT_EQ(link.length, Km(170));
  EXPECT_EQ(link.huts, std::vector{Km(120)});
  EXPECT_THAT(link.risk_groups, ElementsAre("c1", "c2", "c3"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("the longer, 170 km")));
  load(text);
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("spans share 1 cable")));
}

TEST_F(Gnpy, ADemandAtAHutIsRefusedWithTheCure) {
  write("d", "from,to,amount\nA,I,1\n");
  EXPECT_THAT(refusal(book("A\nI\nB", "A,I,50\nI,B,50"), {"demands=" + path("d")}),
              HasSubstr("'I': it is an amplifier site, as it has two links and no `Type`"));
}

TEST_F(Gnpy, RequestsAreServicesInGbpsAndBrokenConstraintsGetAWarning) {
  const std::string requests = replaced(
      replaced(sample("services.json"), "{", R"({"synchronization": [{}], )"), R"("source")",
      R"("explicit-route-objects": {"route-object-include-exclude": [{}]}, "source")");
  const formats::Matrix matrix = matrix_in(requests, diagnostics);
  EXPECT_TRUE(matrix.lists_services && matrix.is_in_gbps);
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("1 route object"), HasSubstr("1 disjointness constraint")));
}

TEST_F(Gnpy, ALinkIsKnownByItsFibersAndAmplifiersOfBothDirections) {
  write("d", "from,to,amount,Avoid\nA,B,1,4\nA,B,1,2\n");
  // The elements along the lines are numbered from 1.
  const PerDemand<Demand> demands =
      load(gnpy_network({"T A 50 B", "A 70 B", "B 70 A", "B Edfa 50 A"}), {"demands=" + path("d")})
          .instance.demands;
  EXPECT_THAT(demands.front().service->avoid_links, ElementsAre(LinkId(0)));
  EXPECT_THAT(demands.back().service->avoid_links, ElementsAre(LinkId(1)));
}

}  // namespace
}  // namespace wdmplan
