#include "cost/money.hpp"

#include <gtest/gtest.h>

namespace wdmplan {
namespace {

TEST(Money, PrintsExactDecimals) {
  EXPECT_EQ(Money().to_string(), "0");
  EXPECT_EQ(Money::from_units(35'360).to_string(), "35360");
  EXPECT_EQ(Money::from_micros(24'000).to_string(), "0.024");
  EXPECT_EQ(Money::from_micros(-1).to_string(), "-0.000001");
}

TEST(Money, RoundsToMillionths) {
  EXPECT_EQ(Money::from_double(0.1) + Money::from_double(0.2), Money::from_double(0.3));
  EXPECT_EQ(Money::from_double(999'999'999'999), Money::from_units(999'999'999'999));
  EXPECT_EQ(Money::from_micros(7200).scaled(310.0001), Money::from_micros(2'232'001));
}

}  // namespace
}  // namespace wdmplan
