#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers as spreadsheets write them: with a decimal point or comma, and groups of thousands.
namespace wdmplan::formats {

/// Returns the decimal mark, '.' or ',', if the number's form proves it: 2,5 and 1.234.567 give
/// ','.
std::optional<char> mark_shown_by(std::string_view number);

/// Returns the mark in a number such as 1,234, where it may separate decimals or thousands.
std::optional<char> doubtful_mark(std::string_view number);

/// Rewrites a number with a decimal point and no thousands separators. Other text is unchanged.
std::string plain_number(std::string_view text, char decimal_mark);

}  // namespace wdmplan::formats
