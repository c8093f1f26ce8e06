#include "engine/support/warnings.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace wdmplan {
namespace {

using testing::ElementsAre;

TEST(Warnings, EachIsKeptOnceAsUtf8) {
  const std::vector<std::string> warnings{"from an earlier plan: b", "a", "b", "a", "\xFF.csv"};
  EXPECT_THAT(distinct_warnings(warnings), ElementsAre("a", "b", "\\xff.csv"));
}

TEST(Warnings, ACutListShowsEveryKind) {
  std::vector<std::string> warnings;
  for (char name = 'A'; name <= 'Z'; ++name) {
    warnings.push_back(fmt::format("f:{}: link '{}' is odd", name - 'A', name));
    if (name == 'M') warnings.emplace_back("rare");
  }
  EXPECT_THAT(warnings_to_show(warnings, "see there"),
              ElementsAre("f:0: link 'A' is odd", "f:1: link 'B' is odd", "f:2: link 'C' is odd",
                          "rare", "and 23 more like these; see there"));
}

}  // namespace
}  // namespace wdmplan
