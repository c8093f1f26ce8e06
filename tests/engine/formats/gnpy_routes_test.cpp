#include <sstream>

#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan {
namespace {

class GnpyRoutes : public Formats {
 protected:
  /// Reads requests such as "A C B? !D", which are numbered from 0: the ends, and then hops that
  /// are strict, loose (?) or excluded (!). Each disjunction lists its requests, such as "0, 1".
  PerDemand<Demand> requests(const Words& lines, const Words& disjunctions = {},
                             std::string_view kind = "node link") {
    std::ostringstream json;
    json << R"({"path-request": [)";
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const Words words = split_at(lines[i], " ");
      json
          << (i > 0 ? "," : "") << R"({"request-id": )" << i << R"(, "source": "trx )" << words[0]
          << R"(", "destination": "trx )" << words[1]
          << R"(", "path-constraints": {"te-bandwidth": {"path_bandwidth": 1e11}}, "explicit-route-objects": {"route-object-include-exclude": [)";
      // The hops are written in reverse, as their `index` gives the order.
      for (std::size_t hop = words.size() - 1; hop > 1; --hop) {
        json << R"({"index": )" << hop << R"(, "explicit-route-usage": "route-)"
             << (words[hop].starts_with('!') ? "exclude" : "include")
             << R"(-ero", "num-unnum-hop": {"node-id": ")" << split_at(words[hop], "?!")[0]
             << R"(", "hop-type": ")" << (words[hop].ends_with('?') ? "LOOSE" : "STRICT")
             << (hop > 2 ? "\"}}," : "\"}}");
      }
      json << "]}}";
    }
    json << R"(], "synchronization": [)";
    for (std::size_t i = 0; i < disjunctions.size(); ++i) {
      json << (i > 0 ? "," : "") << R"({"synchronization-id": "g)" << i
           << R"(", "svec": {"disjointness": ")" << kind << R"(", "request-id-number": [)"
           << disjunctions[i] << "]}}";
    }
    write("d", json.str() + "]}");
    return load(ring, {"demands.file=" + path("d"), "demands.unit=100"}).instance.demands;
  }

  static std::vector<std::string> groups_in(const PerDemand<Demand>& demands) {
    std::vector<std::string> groups(demands.size());
    std::ranges::transform(demands, groups.begin(),
                           [](const Demand& demand) { return demand.service->diverse; });
    return groups;
  }

  /// The ring A-B-C-D, with the amplifier site I between A and B, and J between B and C.
  const NamedTexts sheets{
      {"Nodes", "City,Type\nA,ROADM\nB,ROADM\nC,ROADM\nD,ROADM\nI,ILA\nJ,ILA"},
      {"Links", "Node A,Node Z,Distance (km)\nA,I,50\nI,B,50\nB,J,50\nJ,C,50\nC,D,50\nD,A,50"}};
  const std::string ring = workbook(sheets);
  const NodeId b{1};
  const NodeId c{2};
  const NodeId d{3};
};

TEST_F(GnpyRoutes, RequestsKeepTheirIdsHopsAndExclusions) {
  const PerDemand<Demand> demands = requests({"A D roadm_A B C? trx_D", "D A !roadm_B !J"});
  ASSERT_EQ(demands.size(), 2);
  EXPECT_EQ(demands.back().service->id, "1");
  EXPECT_THAT(demands.front().service->through, ElementsAre(b, c));
  EXPECT_THAT(demands.back().service->avoid_nodes, ElementsAre(b));
  EXPECT_THAT(demands.back().service->avoid_links, ElementsAre(LinkId(1)));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(GnpyRoutes, ALooseHopIsDroppedOnlyIfNoPathKeepsIt) {
  // No path from A to C visits both B and D.
  EXPECT_THAT(requests({"A C B? D"}).front().service->through, ElementsAre(d));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("dropped the loose hop 'B' of '0'")));
  EXPECT_THAT(requests({"A C B D"}).front().service->through, ElementsAre(b, d));
  // Two disjoint paths cannot both pass B.
  EXPECT_THAT(requests({"A C B?", "A C B"}, {"0, 1"}).front().service->through, IsEmpty());
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("dropped the loose hop")));
}

TEST_F(GnpyRoutes, AHopOnALineStandsForItsLink) {
  EXPECT_THAT(requests({"C A J I"}).front().path, ElementsAre(LinkId(1), LinkId(0)));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_THAT(requests({"D A J"}).front().service->through, ElementsAre(c, b));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("kept as the link's two ends")));
}

TEST_F(GnpyRoutes, DisjunctionsBecomeGroupsOfTheirKind) {
  for (const auto& [words, kind] :
       std::to_array<Named<Protection>>({{"node link", Protection::node},
                                         {"link", Protection::link},
                                         {"srlg", Protection::srlg}})) {
    const PerDemand<Demand> demands = requests({"A C", "A C", "A B"}, {"0, 1", "1, 0"}, words);
    EXPECT_THAT(groups_in(demands), ElementsAre("g0", "g0", ""));
    EXPECT_EQ(demands.front().service->diversity, kind);
    EXPECT_THAT(diagnostics.warnings, IsEmpty());
  }
}

TEST_F(GnpyRoutes, OverlappingDisjunctionsMergeIfTheNetworkAllows) {
  EXPECT_THAT(groups_in(requests({"A B", "B C", "C D"}, {"0, 1", "1, 2"})),
              ElementsAre("g0", "g0", "g0"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("become the group 'g0'")));
  // Only two links leave A.
  EXPECT_THAT(groups_in(requests({"A C", "A C", "A C"}, {"0, 1", "1, 2"})),
              ElementsAre("g0", "g0", ""));
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("dropped the disjointness constraint 'g1'")));
}

TEST_F(GnpyRoutes, TheServiceSheetGivesTheSame) {
  NamedTexts book = sheets;
  book.emplace_back("Service",
                    "route id,Source,Destination,routing: disjoint from,routing: path,routing: is "
                    "loose?,path bandwidth\n"
                    "0,A,C, ,A | B | C,no,100\n1,A,C,0,B, ,100");
  const PerDemand<Demand> demands = load(workbook(book), {"demands.unit=100"}).instance.demands;
  EXPECT_THAT(groups_in(demands), ElementsAre("1", "1"));
  EXPECT_EQ(demands.front().service->diversity, Protection::node);
  EXPECT_THAT(demands.front().service->through, ElementsAre(b));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("dropped the loose hop 'B' of '1'")));
}

}  // namespace
}  // namespace wdmplan
