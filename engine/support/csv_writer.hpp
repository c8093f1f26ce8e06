#pragma once

#include <span>
#include <string>
#include <string_view>

namespace wdmplan {

/// Formats one line of RFC 4180 CSV. A cell that a spreadsheet would run as a formula is prefixed
/// with an apostrophe.
std::string csv_line(std::span<const std::string> cells);

inline std::string csv_line(std::initializer_list<std::string> cells) {
  return csv_line(std::span(cells.begin(), cells.size()));
}

/// Excel reads a CSV file as UTF-8 only if it starts with this mark.
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool is_ascii(std::string_view text);

}  // namespace wdmplan
