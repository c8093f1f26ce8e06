#include "engine/support/text.hpp"

#include "engine/support/number.hpp"
#include "engine/support/wording.hpp"
#include "tests/engine/sandbox.hpp"

namespace wdmplan {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

TEST(Text, EveryEncodingAndLineEndGivesTheSameText) {
  for (const std::string& bytes : {"a:\nö\n"s, "\xEF\xBB\xBF"s + "a:\r\nö\r\n", "a:\rö\r\x1A"s,
                                   "a:\n\xF6\n"s, "\xFF\xFE"s + "a\0:\0\n\0\xF6\0\n\0"s,
                                   "\xFE\xFF\0a\0:\0\n\0\xF6\0\n"s, "a\0:\0\n\0\xF6\0\n\0"s}) {
    Diagnostics diagnostics;
    EXPECT_EQ(decode_text(bytes, "f", diagnostics), "a:\nö\n") << testing::PrintToString(bytes);
  }
}

TEST(Text, AGuessedCodePageIsNeverSilent) {
  Diagnostics diagnostics;
  EXPECT_EQ(decode_text("a\n\x80", "f", diagnostics), "a\n€");
  EXPECT_THAT(diagnostics.warnings, testing::ElementsAre(testing::StartsWith("f:2: not UTF-8")));
}

TEST(Text, RefusesBinaryAndBrokenText) {
  Diagnostics diagnostics;
  EXPECT_THAT(input_error_of([&] { decode_text("ö\n\xF6", "f", diagnostics); }),
              HasSubstr("f:2: this line is not UTF-8"));
  EXPECT_THAT(input_error_of([&] { decode_text("PK\x03\x04", "f", diagnostics); }),
              HasSubstr("binary"));
  EXPECT_THAT(input_error_of([&] { decode_text("\xFF\xFEx", "f", diagnostics); }),
              HasSubstr("UTF-16"));
}

TEST(Text, OverlongFormsAndSurrogatesAreNotUtf8) {
  EXPECT_EQ(utf8_length("😀"), 4);
  for (const char* bad : {"\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xC3"}) {
    EXPECT_EQ(utf8_length(bad), 0);
  }
}

TEST(Number, MoneyKeepsDigitsThatADoubleWouldLose) {
  EXPECT_EQ(parse_money("999999999999.999999")->money.micros(), 999'999'999'999'999'999);
  EXPECT_EQ(parse_money("2.4e-2")->money.micros(), 24'000);
  EXPECT_EQ(parse_money("+1E+3")->money.micros(), 1'000'000'000);
  EXPECT_EQ(parse_money("-.5")->money.micros(), -500'000);
  EXPECT_FALSE(parse_money("1.50000000")->rounded);
}

TEST(Number, MoneyRoundsToAMillionthAndSaysSo) {
  EXPECT_EQ(parse_money("0.0000015")->money.micros(), 2);
  EXPECT_EQ(parse_money("1e-30")->money, Money());
  EXPECT_TRUE(parse_money("1e-30")->rounded);
}

TEST(Number, RefusesWhatIsNotAFiniteDecimal) {
  for (const char* bad : {"", "nan", "inf", "1e999", "1,5", "0x10", "12 km", "+-1"}) {
    EXPECT_FALSE(parse_number(bad)) << bad;
  }
  EXPECT_FALSE(parse_money("9e12"));
  EXPECT_FALSE(parse_integer("2.5"));
  EXPECT_EQ(parse_integer("40.0"), 40);
}

TEST(Wording, SuggestsOnlyWhatIsClose) {
  const Words choices{"from", "to", "amount"};
  EXPECT_EQ(suggest("form", choices), "did you mean 'from'?");
  EXPECT_EQ(suggest("AMOUNT", choices), "did you mean 'amount'?");
  EXPECT_EQ(suggest("colour", choices), "expected one of from, to, amount");
}

TEST(Wording, GroupsOnlyTheWholePart) {
  EXPECT_EQ(grouped(-123'456), "-123,456");
  EXPECT_EQ(grouped(Money::from_micros(1'234'567'800)), "1,234.5678");
}

}  // namespace
}  // namespace wdmplan
