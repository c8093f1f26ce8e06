#include "engine/support/limits.hpp"

#include <filesystem>

#include "tests/engine/formats/formats.hpp"
#include "tests/engine/formats/workbook.hpp"

namespace wdmplan {
namespace {

using Limits = Formats;

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  for (std::size_t i = 0; i < count; ++i) all += text;
  return all;
}

TEST_F(Limits, ALargeFileIsRefusedUnread) {
  std::filesystem::resize_file(write("huge", ""), limits::kFileBytes + 1);
  EXPECT_THAT(refusal("network: huge"), HasSubstr("larger than 1024 MiB"));
}

TEST_F(Limits, AWorkbookIsRefusedByItsUnzippedSize) {
  std::string book = workbook({{"Links", "from,to\nA,B"}});
  // The top byte of the first part's size, in the zip's directory.
  book[book.find("PK\1\2") + 27] = 0x40;
  EXPECT_THAT(refusal(book), HasSubstr("unzips to more than 512 MiB"));
}

TEST_F(Limits, NestingAndEntitiesAreBounded) {
  EXPECT_THAT(refusal("<graphml>" + repeated("<a>", 100)), HasSubstr("nested more than 64"));
  EXPECT_THAT(refusal("graph [" + repeated(" a [", 100)), HasSubstr("nested more than 64"));
  EXPECT_THAT(refusal("<!DOCTYPE g [<!ENTITY a 'aaaa'>]><graphml>&a;</graphml>"),
              HasSubstr("entity declarations"));
}

TEST_F(Limits, TooManyRowsAreRefused) {
  EXPECT_THAT(refusal("network:\n links:\n" + repeated(" - {from: A}\n", limits::kLinks + 1)),
              HasSubstr("s.yaml: this passes the limit of 500,000 links"));
  EXPECT_THAT(refusal(repeated("1 2 3\n", limits::kLinks + 2000)),
              HasSubstr("the limit of 500,000 links"));
}

TEST_F(Limits, TooManyPairsLeaveANetworkWithoutDemands) {
  std::string chain;
  for (int i = 0; i < 3200; ++i) chain += std::to_string(i) + ' ' + std::to_string(i + 1) + " 5\n";
  const ScenarioFile file = read_scenario_file(write("chain", chain), {}, diagnostics);
  EXPECT_THAT(file.scenario.instance.demands, IsEmpty());
  EXPECT_THAT(*file.lack_of_demands, HasSubstr("give `demands`"));
  EXPECT_THAT(refusal(chain), HasSubstr("give `demands`"));
}

TEST_F(Limits, RawVolumesArePlannedWithAWarning) {
  const Plan raw = plan(kRing + "demands: [{from: A, to: B, amount: 1e10}]");
  EXPECT_EQ(raw.design.cost.to_string(),
            "1450000000000");  // 2 x 50 + 2 x 480 / 40 + 2 x 105 / 10 each.
  EXPECT_THAT(diagnostics.warnings, Contains(HasSubstr("`demands.unit` or `demands.total`")));
}

TEST_F(Limits, FractionsOfAGbpsAreRoundedUpWithAWarning) {
  const std::string text = kRing + "demands: [{from: A, to: B, amount: 2.5}]";
  EXPECT_THAT(demand_list(load(text, {"model=waveband"})), ElementsAre("A-B 3"));
  EXPECT_THAT(diagnostics.warnings, ElementsAre(HasSubstr("whole Gbit/s")));
  EXPECT_THAT(refusal(text), HasSubstr("a whole number"));
}

}  // namespace
}  // namespace wdmplan
