#include "engine/io/traffic.hpp"

#include <sstream>

#include "engine/io/node_matching.hpp"
#include "engine/io/scenario_writer.hpp"
#include "tests/engine/plans.hpp"

namespace wdmplan {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Traffic : public PlanSandbox {
 protected:
  /// Returns the demands that these rows of a table make on the ring.
  std::vector<std::string> demands_from(const std::string& rows,
                                        const std::vector<std::string>& assignments = {}) {
    write("d.csv", "from,to,amount\n" + rows);
    return demand_list(load(kRing + "demands: d.csv", assignments));
  }

  const std::string circuits =
      "[{from: A, to: B, amount: 8, rate: 10}, {from: A, to: C, amount: 2, rate: 100}]";
};

TEST_F(Traffic, OppositeServicesAddUpUnlessAFoldIsGiven) {
  const auto amount = [this](std::optional<Shaping::Fold> fold) {
    Volumes volumes({.lists_services = true});
    volumes.add({NodeId(0), NodeId(1)}, 7);
    volumes.add({NodeId(1), NodeId(0)}, 7);
    return std::move(volumes).shape({.fold = fold}, diagnostics).front().amount;
  };
  EXPECT_EQ(amount(std::nullopt), 14);
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_EQ(amount(Shaping::Fold::max), 7);
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("drops 7 of 14")));
}

TEST_F(Traffic, AFoldThatDropsTrafficSaysHowMuch) {
  EXPECT_THAT(demands_from("A,B,8\nB,A,6\n"), ElementsAre("A-B 8"));
  EXPECT_THAT(diagnostics.warnings,
              ElementsAre(AllOf(HasSubstr("d.csv"), HasSubstr("drops 6 of 14"))));
  // A-C stands one way, so the list is no symmetric matrix.
  demands_from("A,B,4\nB,A,4\nA,C,2\n", {"demands.fold=max"});
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("drops 4 of 10")));

  for (const char* ordinary : {"A,B,4\nB,A,4\nA,C,2\nC,A,2\n", "A,B,4\nC,A,2\nB,A,0\n"}) {
    demands_from(ordinary);
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << ordinary;
  }
  for (const char* choice : {"demands.fold=max", "demands.fold=sum"}) {
    demands_from("A,B,8\nB,A,6\n", {choice});
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << choice;
  }
}

TEST_F(Traffic, WarnsIfRoundingAddsFarMoreThanTheFactor) {
  const std::string rows = "A,B,1\nA,C,1\nA,D,2\nB,C,1\n";
  demands_from(rows, {"demands.scale=1.05"});
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("from 5 to 9")));
  demands_from(rows, {"demands.total=2"});
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("makes it 4")));
  for (const char* harmless : {"demands.scale=2", "demands.scale=20.5", "demands.unit=100"}) {
    demands_from(rows, {harmless});
    EXPECT_THAT(diagnostics.warnings, IsEmpty()) << harmless;
  }
}

TEST_F(Traffic, NodesMatchByPositionOnlyIfAllowedAndEqualInNumber) {
  const Network network = load(kRing).instance.network;
  NetworkNames names;
  for (const Node& node : network.nodes) names.nodes.add(node.name);
  const auto match = [&](const Words& words, bool by_position) {
    formats::Matrix matrix{.may_match_by_position = by_position};
    for (const std::string_view word : words) matrix.names.push_back({std::string(word), "t:1"});
    return match_nodes(matrix, network, names, diagnostics);
  };
  EXPECT_THAT(match({"D", "A"}, true), ElementsAre(NodeId(3), NodeId(0)));
  EXPECT_THAT(diagnostics.warnings, IsEmpty());
  EXPECT_THAT(match({"0", "1", "2", "3"}, true),
              ElementsAre(NodeId(0), NodeId(1), NodeId(2), NodeId(3)));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("matched by position")));
  EXPECT_THAT(input_error_of([&] { match({"0", "1", "2"}, true); }),
              HasSubstr("has 3 nodes and the network has 4"));
  EXPECT_THAT(input_error_of([&] { match({"0", "1", "2", "3"}, false); }),
              HasSubstr("unknown node '0'"));
}

TEST_F(Traffic, ModelsInGbpsPlanRateTimesAmount) {
  write("d.yaml", circuits);
  write("d.csv", "from,to,amount,rate\nA,B,8,10\nA,C,2,100\n");
  write("gbps.csv", "from,to,traffic (Gbps),rate\nA,B,80,10\nA,C,200,100\n");
  for (const char* model : {"model=ip-over-wdm", "model=waveband"}) {
    for (const std::string& demands :
         {circuits, std::string("d.yaml"), std::string("d.csv"), std::string("gbps.csv")}) {
      EXPECT_THAT(demand_list(load((kRing + "demands: ").append(demands), {model})),
                  ElementsAre("A-B 80", "A-C 200"))
          << demands;
      EXPECT_THAT(diagnostics.warnings, IsEmpty());
    }
    EXPECT_THAT(demand_list(load(kRing + "demands: {file: d.csv, total: 28}", {model})),
                ElementsAre("A-B 8", "A-C 20"));
    EXPECT_THAT(
        demand_list(load(kRing + "demands: [{from: A, to: B, amount: 3, rate: 2.5}]", {model})),
        ElementsAre("A-B 8"));
    EXPECT_THAT(refusal(kRing + "demands: [{from: A, to: B, amount: 1e12, rate: 400}]", {model}),
                HasSubstr("passes the limit"));
  }
}

TEST_F(Traffic, APlanInGbpsIsNeverMultipliedAgain) {
  const std::string saved = text_of(plan(kRing + "model: waveband\ndemands: " + circuits));
  // A plan file may have a `rate` beside an amount in Gbit/s.
  const std::string with_rate = replaced(saved, R"("amount": 80})", R"("amount": 80, "rate": 10})");
  for (const std::string& text : {saved, with_rate}) {
    EXPECT_EQ(violations_of(text), "");
    std::ostringstream converted;
    write_scenario(converted, read_scenario_file(write("p.json", text), {}, diagnostics));
    for (const std::string& scenario :
         {text, converted.str(), kRing + "model: waveband\ndemands: p.json",
          std::string("model: ip-over-wdm\nnetwork: p.json")})
      EXPECT_THAT(demand_list(load(scenario)), ElementsAre("A-B 80", "A-C 200")) << scenario;
  }
  EXPECT_THAT(demand_list(load(saved, {"demands=" + circuits})), ElementsAre("A-B 80", "A-C 200"));
  load(with_rate);
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("`rate` is ignored on 1 demand")));
}

}  // namespace
}  // namespace wdmplan
