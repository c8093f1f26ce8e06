#include "engine/support/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace wdmplan {
namespace {

constexpr std::size_t kLongestQuote = 60;

std::string group_digits(std::string number) {
  const std::size_t first = number.starts_with('-') ? 1 : 0;
  for (std::size_t at = std::min(number.find('.'), number.size()); at > first + 3;) {
    at -= 3;
    number.insert(at, 1, ',');
  }
  return number;
}

/// Returns the fewest insertions, deletions, substitutions and adjacent swaps that turn `a` into
/// `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string grouped(std::int64_t number) {
  return group_digits(std::to_string(number));
}

std::string grouped(Money money) {
  return group_digits(money.to_string());
}

std::string counted(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string listed(std::span<const std::string_view> words, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(words.size(), most); ++i) {
    if (i > 0) text += ", ";
    text += words[i];
  }
  if (words.size() > most) text += fmt::format(" and {} more", words.size() - most);
  return text;
}

std::string joined(std::span<const std::string> words, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += separator;
    text += words[i];
  }
  return text;
}

std::string in_quotes(std::string_view text) {
  if (text.size() <= kLongestQuote) return fmt::format("'{}'", text);
  std::size_t cut = kLongestQuote;
  while (cut > 0 && (text[cut] & 0xC0) == 0x80) --cut;  // Keeps a UTF-8 character whole.
  return fmt::format("'{}...'", text.substr(0, cut));
}

std::optional<std::string_view> closest(std::string_view word,
                                        std::span<const std::string_view> choices) {
  const std::string typed = lower_case(word.substr(0, kLongestQuote));
  std::size_t fewest = (typed.size() + 1) / 3 + 1;
  std::optional<std::string_view> best;
  for (const std::string_view choice : choices) {
    const std::size_t edits = edit_distance(typed, lower_case(choice.substr(0, kLongestQuote)));
    if (edits < fewest) {
      fewest = edits;
      best = choice;
    }
  }
  return best;
}

std::string suggest(std::string_view word, std::span<const std::string_view> choices) {
  if (const auto close = closest(word, choices)) return "did you mean " + in_quotes(*close) + '?';
  return choices.empty() ? "there are none" : "expected one of " + listed(choices);
}

Words split_at(std::string_view text, std::string_view separators) {
  Words words;
  for (std::size_t start = text.find_first_not_of(separators); start != text.npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

}  // namespace wdmplan
