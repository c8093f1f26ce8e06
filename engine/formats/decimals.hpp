#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers as spreadsheets write them: with a decimal point or comma, and groups of thousands.
namespace wdmplan::formats {

/// The decimal mark, '.' or ',', that a number shows by its own form: 2,5 and 1.234.567 show ','.
std::optional<char> mark_shown_by(std::string_view number);

/// The mark in a number such as 1,234, which may part decimals or thousands.
std::optional<char> doubtful_mark(std::string_view number);

/// With a decimal point and no groups. Text that is no such number comes back as it was.
std::string plain_number(std::string_view text, char decimal_mark);

}  // namespace wdmplan::formats
