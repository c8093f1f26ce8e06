#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cost/money.hpp"

namespace wdmplan {

using Words = std::vector<std::string_view>;

/// Formats a number with thousands separators: "35,920".
std::string grouped(std::int64_t number);
std::string grouped(Money money);

/// Formats a count with its noun: "1 link", "1,200 links".
std::string counted(std::int64_t count, std::string_view noun);

/// Lists words as "a, b, c", or as "a, b and 7 more" if there are more than `most`.
std::string listed(std::span<const std::string_view> words, std::size_t most = 12);

/// Concatenates all the words, with the separator between them.
std::string joined(std::span<const std::string> words, std::string_view separator);

/// Quotes a user's text for a message, and truncates it if it is long.
std::string in_quotes(std::string_view text);

/// Returns the choice that the word is most likely a misspelling of, if any is near enough.
std::optional<std::string_view> closest(std::string_view word,
                                        std::span<const std::string_view> choices);

/// Returns a hint for an unknown word: "did you mean 'x'?" if a choice is close, else the choices.
std::string suggest(std::string_view word, std::span<const std::string_view> choices);

/// Splits the text at any of the separators, and drops empty words.
Words split_at(std::string_view text, std::string_view separators);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

}  // namespace wdmplan
