#include <sstream>

#include "engine/io/scenario_writer.hpp"
#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan {
namespace {

using testing::AllOf;
using testing::Pair;

class ServiceTables : public Formats {
 protected:
  PerDemand<Demand> services_in(const std::string& table,
                                const std::vector<std::string>& assignments = {}) {
    write("d", table);
    return load(kRing + "demands: d", assignments).instance.demands;
  }
  /// Returns the demand from A to C of a table with one more column.
  Demand demand_with(const std::string& header, const std::string& cell) {
    return services_in("from,to,amount," + header + "\nA,C,1,\"" + cell + "\"\n").front();
  }
  Link link_with(const std::string& header, const std::string& cell) {
    return load("from,to,km," + header + "\nA,B,10,\"" + cell + "\"\n", {"catalog.transponder=9"})
        .instance.network.links.front();
  }

  const NodeId b{1};
  const NodeId d{3};
  const Path ab_bc{LinkId(0), LinkId(1)};
  const std::string every_key =
      "Service ID,Customer: name,A End,Z End,Qty,Protection Class,Max Latency (ms),Max km,Max Hops,"
      "Avoid Sites,Avoid Links,Via,Split,Diverse Group,Path,Backup\n"
      "007,Acme & Co,A,C,2,Unprotected,4,90,3,D,CD;DA,B,no,true pair,,\n"
      "S2,yes,A,C,1,1+1,,,,,,,,true pair,DA>CD,AB>BC\n";
};

TEST_F(ServiceTables, EveryKeyIsReadUnderAPlannersHeaders) {
  const PerDemand<Demand> demands = services_in(every_key);
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_EQ(demands, load(kRing + R"(demands:
  - {id: "007", from: A, to: C, amount: 2, protection: none, max_ms: 4, max_km: 90, max_hops: 3,
     avoid_nodes: [D], avoid_links: [CD, DA], through: [B], split: false, diverse: true pair,
     tags: {"Customer: name": Acme & Co}}
  - {id: S2, from: A, to: C, protection: link, diverse: true pair, path: [DA, CD],
     backup: [AB, BC], tags: {"Customer: name": "yes"}})")
                         .instance.demands);
}

TEST_F(ServiceTables, ConvertKeepsEveryKeyAndAFileBringsItsGroups) {
  write("d", every_key);
  const ScenarioFile file = read_scenario_file(
      write("s", kRing + "demands: d\ngroups: {true pair: link}"), {}, diagnostics);
  const PerDemand<Demand>& demands = file.scenario.instance.demands;
  ASSERT_EQ(demands.front().service->diversity, Protection::link);
  for (const auto write_as : {write_scenario, write_scenario_json}) {
    std::ostringstream text;
    write_as(text, file);
    write("c", text.str());
    for (const std::string& scenario :
         {text.str(), kRing + "demands: c", std::string("network: c")})
      EXPECT_EQ(load(scenario).instance.demands, demands) << scenario;
    EXPECT_EQ(
        load("network: c\ngroups: {true pair: node}").instance.demands.front().service->diversity,
        Protection::node);
  }
}

TEST_F(ServiceTables, ProtectionHasItsWords) {
  using enum Protection;
  for (const auto& [word, kind] :
       std::to_array<Named<std::optional<Protection>>>({{"Unprotected", none},
                                                        {"no", none},
                                                        {"1+0", none},
                                                        {"1+1", link},
                                                        {"Protected", link},
                                                        {"YES", link},
                                                        {"1 + 1 node", node},
                                                        {"1+1 SRLG", srlg},
                                                        {"", std::nullopt},
                                                        {"-", std::nullopt}})) {
    EXPECT_EQ(demand_with("Protection", std::string(word)).service->protection, kind) << word;
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << word;
  }
}

TEST_F(ServiceTables, LimitsHaveUnitsInHeadersOrCells) {
  for (const auto& [header, cell] : NamedTexts{{"max_ms", "2"},
                                               {"Max Latency (µs)", "2000"},
                                               {"Latency SLA", "<= 2000 us"},
                                               {"Max RTT (ms)", "4"}})
    EXPECT_EQ(demand_with(header, cell).service->max_ms, 2) << header;
  for (const auto& [header, cell] : NamedTexts{{"Max miles", "50"}, {"Max Distance", "50 mi"}})
    EXPECT_NEAR(demand_with(header, cell).service->max_km.value_or(0), 80.4672, 1e-9) << header;
  EXPECT_EQ(services_in("from,to,amount,Laufzeit\nA,C,1,3\n", {"demands.columns.max_ms=Laufzeit"})
                .front()
                .service->max_ms,
            3);
  EXPECT_FALSE(services_in("from,to,amount,Max Hops\nA,C,1,1\n", {"demands.columns.max_hops=null"})
                   .front()
                   .service->max_hops);
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(ServiceTables, ListsMayHaveAnySeparatorAndPathsMayNameNodes) {
  for (const std::string cell : {"B;D", "B, D", "B | D", "B D", "B/D"})
    EXPECT_THAT(demand_with("Exclude Sites", cell).service->avoid_nodes, ElementsAre(b, d)) << cell;
  EXPECT_THAT(demand_with("Avoid", "duct").service->avoid_links, ElementsAre(LinkId(0), LinkId(2)));
  EXPECT_THAT(demand_with("Through", "A > B > C").service->through, ElementsAre(b));
  for (const std::string cell : {"AB;BC", "BC -> AB", "A-B-C", "C, B, A"})
    EXPECT_EQ(demand_with("Working Path", cell).path, ab_bc) << cell;
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

TEST_F(ServiceTables, ACellThatIsNotUnderstoodIsLeftOutWithAWarning) {
  for (const auto& [header, cell] : NamedTexts{{"Protection", "Gold"},
                                               {"Max Latency", "low"},
                                               {"Max km", "0"},
                                               {"Max Hops", "2.5"},
                                               {"Max Hops", "#N/A"},
                                               {"Split", "maybe"},
                                               {"Diverse", "yes"},
                                               {"Via", "Paris"},
                                               {"Avoid Links", "L9"},
                                               {"Path", "AB"},
                                               {"Path", "north"},
                                               {"Diverse From", "S9"}}) {
    EXPECT_EQ(demand_with(header, cell), (Demand{NodeId(0), NodeId(2)})) << header;
    EXPECT_THAT(diagnostics.warnings, ElementsAre(AllOf(HasSubstr("d:2: "), HasSubstr(cell))))
        << header;
  }
}

TEST_F(ServiceTables, PinsAreCheckedUnderTheDemandsOwnProtection) {
  // AB and CD share a duct.
  const std::string pins = "from,to,protection,path,backup,amount\nA,C,srlg,AB;BC,DA;CD,1\n";
  EXPECT_THAT(services_in(pins).front().backup, IsEmpty());
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("ignored `backup`")));
  const std::string list =
      kRing + "demands: [{from: A, to: C, protection: srlg, path: [AB, BC], backup: [DA, CD]}]";
  EXPECT_THAT(refusal(list), HasSubstr("which the protection forbids"));
  EXPECT_EQ(refusal(replaced(list, "protection: srlg", "protection: link"), {"protection=srlg"}),
            "accepted");
}

TEST_F(ServiceTables, ServicesStayApartAndOtherRowsAddUpWithTheirCommonTags) {
  EXPECT_THAT(demands_of("id,from,to,amount\n1,A,B,2\n2,A,B,3\n3,B,A,4\n"),
              ElementsAre("A-B 2", "A-B 3", "B-A 4"));
  EXPECT_EQ(
      demands_of("from,to,amount,split,diverse\nA,B,1,no\nA,B,1,no\nA,C,1,,g\nA,C,1,,g\n").size(),
      4);
  const PerDemand<Demand> demands = services_in(
      "from,to,amount,Customer,Region,Max "
      "Hops\nA,B,0,Z,South\nA,B,2,X,North\nA,B,3,Y,North\nA,B,1,X,North,1\nA,C,1,X\nA,C,1\n");
  ASSERT_EQ(demands.size(), 3);
  EXPECT_EQ(demands.front().amount, 5);
  EXPECT_THAT(demands.front().service->tags, ElementsAre(Pair("Region", "North")));
  EXPECT_EQ(demands[DemandId(1)].service->max_hops, 1);
  EXPECT_EQ(demands[DemandId(1)].service->tags.size(), 2);
  EXPECT_EQ(demands.back(), (Demand{NodeId(0), NodeId(2), 2}));
}

TEST_F(ServiceTables, ARepeatedIdIsRefusedInAListAndWarnedOfInATable) {
  const std::string list = "[{id: S, from: A, to: B}, {id: S, from: A, to: C}]";
  write("list", list);
  for (const std::string& demands : {list, std::string("list")})
    EXPECT_THAT(refusal((kRing + "demands: ").append(demands)), HasSubstr("already a demand 'S'"));

  const PerDemand<Demand> demands =
      services_in("Order,from,to,amount\n1,A,B,2\n1,A,B,3\n2,A,B,4\n");
  ASSERT_EQ(demands.size(), 2);
  EXPECT_EQ(demands.front().amount, 5);
  EXPECT_THAT(demands.front().service->tags, ElementsAre(Pair("Order", "1")));
  EXPECT_EQ(demands.back().service->id, "2");
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("d:3: '1' repeats under 'Order'")));
  EXPECT_THAT(demands_of("Circuit,from,to,amount\nC1,A,B,2\nC1,B,A,3\n"), ElementsAre("A-B 3"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("taken as one service")));
}

TEST_F(ServiceTables, ARuleThatCannotBeKeptIsDroppedWithOneWarning) {
  const std::string table =
      "id,from,to,amount,rate,Max Hops,Path\nS1,A,C,2,40,2,AB;BC\nS2,A,B,1,40,1,\n";
  for (const char* model : {"model=grooming", "model=ip-over-wdm"}) {
    const Demand demand = services_in(table, {model}).front();
    EXPECT_TRUE(demand.service->id == "S1" && !demand.service->max_hops && demand.path.empty());
    EXPECT_THAT(diagnostics.warnings,
                ElementsAre(AllOf(HasSubstr("`max_hops` on 2 demands"), HasSubstr("step-cost")),
                            HasSubstr("`path` on 1 demand")));
  }
  write("d", "from,to,amount,Max km\nA,B,1,5\n");
  load("from,to\nA,B\n", {"demands=" + path("d")});
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("some links have no length")));
}

TEST_F(ServiceTables, AServiceInGbpsKeepsItsRateAsATag) {
  write("list", "[{id: S, from: A, to: B, amount: 2, rate: 100}]");
  write("d", "id,from,to,amount,rate\nS,A,B,2,100G\n");
  write("gbps", "id,from,to,traffic (Gbps),rate\nS,A,B,200,100G\n");
  for (const std::string& source :
       {read("list"), std::string("list"), std::string("d"), std::string("gbps")}) {
    const Demand demand =
        load((kRing + "model: waveband\ndemands: ").append(source)).instance.demands.front();
    EXPECT_EQ(demand.amount, 200) << source;
    EXPECT_THAT(demand.service->tags, ElementsAre(Pair("rate", "100G"))) << source;
  }
}

TEST_F(ServiceTables, LinksHavePricesAndFiberLimits) {
  for (const auto& [header, cell] : NamedTexts{{"Lease Price (USD/yr)", "41600"},
                                               {"Lease", "$41,600"},
                                               {"fiber_price", "41 600 EUR"},
                                               {"Fiber cost (k€)", "41.6"}}) {
    EXPECT_EQ(link_with(header, cell).fiber_price, 41600) << header;
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << header;
  }
  for (const std::string header : {"Build Cost", "Setup price (USD)", "NRC"})
    EXPECT_EQ(link_with(header, "7").setup_price, 7) << header;
  for (const std::string header : {"Fibers Available", "Fiber Pairs", "max_fibers"})
    EXPECT_EQ(link_with(header, "0").max_fibers, 0) << header;
  EXPECT_EQ(link_with("Spare Fibres", "none").max_fibers, 0);
  EXPECT_FALSE(link_with("Spare Fibres", "-").max_fibers);
  EXPECT_EQ(link_with("Lease Price (USD/km)", "7").fiber_price, 0);
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("not read: 'Lease Price (USD/km)'")));
}

TEST_F(ServiceTables, OneWayLinksTakeTheWorseTerms) {
  const Link link = load(R"({"directed": true, "nodes": [{"id": "A"}, {"id": "B"}], "edges": [
      {"source": "A", "target": "B", "fiber_price": 5, "setup_price": 9},
      {"source": "B", "target": "A", "fiber_price": 7, "max_fibers": 2}]})",
                         {"catalog.fiber=1"})
                        .instance.network.links.front();
  EXPECT_EQ(std::tuple(link.max_fibers, link.fiber_price, link.setup_price), std::tuple(2, 7, 9));
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(HasSubstr("the smaller is used"), HasSubstr("the greater is used")));
}

TEST_F(ServiceTables, LinkPricesBesideDefaultPricesGetAWarning) {
  const std::string links = "from,to,km,Lease\nA,B,1,900\n";
  load(links, {"catalog.wavelengths=80"});
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("prices on 1 link")));
  load(links, {"catalog.transponder=9000"});
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
}

}  // namespace
}  // namespace wdmplan
