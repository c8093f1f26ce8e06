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

/// "35,920".
std::string grouped(std::int64_t number);
std::string grouped(Money money);

/// "1 link", "1,200 links".
std::string counted(std::int64_t count, std::string_view noun);

/// "a, b, c", or "a, b and 7 more" if there are more than `most`.
std::string listed(std::span<const std::string_view> words, std::size_t most = 12);

/// A user's text in quotes, cut short if it is long.
std::string in_quotes(std::string_view text);

/// The choice that the word is most likely a misspelling of, if any is near enough.
std::optional<std::string_view> closest(std::string_view word,
                                        std::span<const std::string_view> choices);

/// The remedy for an unknown word: "did you mean 'x'?" if a choice is close, else the choices.
std::string suggest(std::string_view word, std::span<const std::string_view> choices);

/// The words between any of the separators; none is empty.
Words split_at(std::string_view text, std::string_view separators);

/// Changes ASCII letters only.
std::string lower_case(std::string_view text);

}  // namespace wdmplan
