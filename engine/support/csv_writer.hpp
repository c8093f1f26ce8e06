#pragma once

#include <span>
#include <string>
#include <string_view>

namespace wdmplan {

/// A line of RFC 4180 CSV. A cell that a spreadsheet would take for a formula gets an apostrophe in
/// front.
std::string csv_line(std::span<const std::string> cells);

inline std::string csv_line(std::initializer_list<std::string> cells) {
  return csv_line(std::span(cells.begin(), cells.size()));
}

/// What a CSV file must start with, for Excel to read text beyond ASCII.
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool is_ascii(std::string_view text);

}  // namespace wdmplan
