#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/imported.hpp"

namespace wdmplan {
namespace {

class Net2Plan : public Formats {
 protected:
  /// The risk groups of each link of a sample, whose own group gives way to `groups`.
  std::vector<std::string> risks_with(const std::string& name, const std::string& groups) {
    const std::string text = sample(name);
    const std::size_t end = std::min(text.find("<srg"), text.find("</network>"));
    const Network network =
        load(text.substr(0, end) + groups + "<layerCouplingDemand upperLayerLinkId='9'/></network>")
            .instance.network;
    std::vector<std::string> risks;
    for (const Link& link : network.links) risks.push_back(joined(link.risk_groups, " "));
    return risks;
  }
};

TEST_F(Net2Plan, RiskGroupsAreReadInEveryVersion) {
  const auto expected = ElementsAre("", "srg1", "srg1", "", "");
  EXPECT_THAT(risks_with("version1.n2p",
                         "<srgInfo><srg><linkEntry id='2'/><linkEntry id='5'/></srg></srgInfo>"),
              expected);
  EXPECT_THAT(risks_with("version5.n2p", "<srg><link linkId='12'/><link linkId='15'/></srg>"),
              expected);
  EXPECT_THAT(risks_with("version5.n2p",
                         "<srg><link layerId='1' linkId='12'/><link layerId='1' linkId='15'/><link "
                         "layerId='8' linkId='10'/></srg>"),
              expected);
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(Net2Plan, TheLinksOfANodeStandForItInARiskGroup) {
  EXPECT_THAT(risks_with("version5.n2p", "<srg nodes='4 5'/><srg nodes='2'/>"),
              ElementsAre("", "srg1", "srg1", "srg1", ""));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("nodes are in 1 risk group"),
                                                HasSubstr("1 risk group of a single node")));
}

TEST_F(Net2Plan, ThePairIdSaysWhichLinksAreTwins) {
  EXPECT_THAT(links_of(R"(<network><node id="A"/><node id="B"/><layer id="1">
      <link id="2" originNodeId="A" destinationNodeId="B" lengthInKm="10" bidirectionalPairId="5"/>
      <link id="3" originNodeId="A" destinationNodeId="B" lengthInKm="20" bidirectionalPairId="4"/>
      <link id="4" originNodeId="B" destinationNodeId="A" lengthInKm="10" bidirectionalPairId="3"/>
      <link id="5" originNodeId="B" destinationNodeId="A" lengthInKm="30" bidirectionalPairId="2"/>
      </layer></network>)"),
              ElementsAre("A-B 30", "A-B 20"));
}

TEST_F(Net2Plan, AnycastNodesAreNoSitesAndUnreadTrafficIsCounted) {
  const std::string text = replaced(
      replaced(sample("version5.n2p"), "<node", R"(<node id="99" name="ANYCASTORIGIN,"/><node)"),
      "<demand",
      R"(<demand ingressNodeId="99" egressNodeId="2"/><multicastDemand/><route/><route/><demand)");
  EXPECT_EQ(load(text).instance.network.nodes.size(), 4);
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("1 anycast demand"), HasSubstr("1 multicast demand"),
                          HasSubstr("2 routes")));
}

TEST_F(Net2Plan, TrafficListsEveryNodeInOrder) {
  const formats::Matrix matrix = matrix_in(
      R"(<network><physicalTopology><node name="P"/><node name="Q"/><node name="R"/></physicalTopology>
      <demandSet><demandEntry ingressNodeId="2" egressNodeId="0" offeredTrafficInErlangs="4"/></demandSet></network>)",
      diagnostics);
  EXPECT_TRUE(matrix.may_match_by_position);
  ASSERT_EQ(matrix.names.size(), 3);
  EXPECT_EQ(matrix.names[0].text + matrix.names[1].text + matrix.names[2].text, "PQR");
  EXPECT_EQ(matrix.entries.at(0).from, 2);
}

}  // namespace
}  // namespace wdmplan
