#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wdmplan::formats {

/// Tests whether a list of words, with a space before and after each, has the word.
bool is_among(std::string_view word, std::string_view list);

/// A header, title or label as words in lower case: "MaxLatency (ms)" is max, latency and ms.
/// Lists of words are written as for `is_among`.
struct Phrase {
  explicit Phrase(std::string_view text);

  [[nodiscard]] bool has_any(std::string_view list) const;
  /// Tests whether some word starts with one of the list's.
  [[nodiscard]] bool has_stem(std::string_view list) const;

  std::vector<std::string> words;
};

}  // namespace wdmplan::formats
