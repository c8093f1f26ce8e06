#include "engine/planner/summary.hpp"

#include <sstream>

#include "engine/cli/progress_line.hpp"
#include "engine/cli/terminal.hpp"
#include "engine/planner/planner.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan::cli {
namespace {

using Summary = Sandbox;

TEST_F(Summary, ShowsGapEquipmentAndFullestLinks) {
  Plan plan = make_plan(load(kRing + "demands: [{from: A, to: B, amount: 45, path: [AB]}]"));
  plan.design.lower_bound = Money::from_units(6723);
  std::ostringstream out;
  print_summary(out, summarise(plan));
  EXPECT_THAT(out.str(), testing::HasSubstr(R"(
Cost       7,470 (lower bound 6,723, gap 10.00%)
Equipment  90 x transponder  4,500   60.2%
            4 x oxc_base     1,920   25.7%
           10 x oxc_upgrade  1,050   14.1%
Links lit  1 of 4, with 2 fibers
Fullest    AB (A - B): 45 of 80 wavelengths on 2 fibers
)"));
}

TEST_F(Summary, NamesUnroutedServicesAndCountsProtections) {
  std::ostringstream out;
  print_summary(out, summarise(make_plan(load(replaced(kRing, "C, D]", "C, D, E]") + R"(demands:
  - {from: A, to: B, protection: node}
  - {id: S-2, from: A, to: E, amount: 3}
  - {from: A, to: C}
solve: {iterations: 10})"))));
  EXPECT_THAT(out.str(), testing::HasSubstr("step-cost, protection by demand: 2 none, 1 node\n"));
  EXPECT_THAT(out.str(), testing::HasSubstr(" S-2 (A - E), 3 of 3: "));
  const Scenario own = load(kRing + "demands: [{from: A, to: B, protection: link}]");
  EXPECT_EQ(summarise(own.instance).at(0).text, "step-cost, protection link");
}

TEST(Progress, ShowsTheGapOfACompletePlanOnly) {
  Progress progress{"gla", 0.4, Money::from_units(2000), 0, Money::from_units(1500)};
  EXPECT_EQ(describe(progress, Seconds(1.23)),
            "1.2 s  gla 40%  cost 2,000  bound 1,500  gap 25.00%");
  progress.unrouted = 3;
  EXPECT_EQ(describe(progress, Seconds(2)), "2.0 s  gla 40%  cost 2,000  unrouted 3  bound 1,500");
}

TEST(Terminal, GetsNoControlCharacters) {
  std::ostringstream out;
  print_line(out, "Köln\x1B[2J\n\xC2\x9B\xFF 東京");
  EXPECT_EQ(out.str(), "Köln\\x1b[2J\\x0a\\xc2\\x9b\\xff 東京\n");
}

}  // namespace
}  // namespace wdmplan::cli
