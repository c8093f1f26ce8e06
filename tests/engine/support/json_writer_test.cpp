#include "engine/support/json_writer.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <numeric>
#include <sstream>

namespace wdmplan {
namespace {

std::string json_object_of(const std::function<void(JsonWriter&)>& write_members) {
  std::ostringstream text;
  JsonWriter json(text);
  json.open_object();
  write_members(json);
  json.close();
  return text.str();
}

TEST(JsonWriting, NumbersAreTheShortestTextThatReadsBack) {
  std::vector<double> numbers{0, -0.0, -1.5, 1e-4, 0.0015, 0.1 + 0.2, 999999999.999, 1e9, 1e22};
  for (int i = 1; i < 3000; ++i) numbers.push_back(i / 1000.0);
  for (const double number : numbers) {
    EXPECT_EQ(json_object_of([&](JsonWriter& json) { json.member("x", number); }),
              fmt::format("{{\"x\": {}}}\n", number));
  }
}

TEST(JsonWriting, TextOfAnyLengthIsQuotedAndEscaped) {
  for (std::size_t length = 0; length < 80; ++length) {
    const std::string plain(length, 'a');
    const std::string text = json_object_of([&](JsonWriter& json) {
      json.member("x", plain);
      json.member(plain, plain + '"');
      json.member(plain + '\n', std::int64_t{-7});
    });
    EXPECT_EQ(text,
              fmt::format(R"({{"x": "{0}", "{0}": "{0}\"", "{0}\u000a": -7}}{1})", plain, '\n'));
  }
}

TEST(JsonWriting, RecordsAreTheSameOnAllThreads) {
  for (const std::size_t count : {0, 1, 256, 257, 20'000}) {
    // Later records are shorter, so that a reused block must not show its earlier text.
    std::vector<std::int64_t> items(count);
    std::iota(items.rbegin(), items.rend(), 0);
    const std::string serial = json_object_of([&](JsonWriter& json) {
      json.records("items", items, [&](std::int64_t item) { json.member("id", item); });
    });
    const std::string parallel = json_object_of([&](JsonWriter& json) {
      json.records_in_parallel("items", count,
                               [&](JsonWriter& out, std::size_t i) { out.member("id", items[i]); });
    });
    EXPECT_TRUE(parallel == serial) << count;
  }
}

}  // namespace
}  // namespace wdmplan
