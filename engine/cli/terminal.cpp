#include "engine/cli/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "engine/support/text.hpp"
#include "engine/support/warnings.hpp"

namespace wdmplan::cli {
namespace {

/// Tests for the C0 and C1 control characters, and DEL.
bool is_control(std::string_view character) {
  return character < " " || (character >= "\x7F" && character < "\xC2\xA0");
}

}  // namespace

void print_line(std::ostream& out, std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
    if (length == 0 || is_control(character)) {
      for (const char c : character)
        line += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
    } else {
      line += character;
    }
    text.remove_prefix(character.size());
  }
  out << line << '\n';
}

void print_summary(std::ostream& out, std::span<const SummaryRow> summary_rows) {
  std::size_t width = 0;
  for (const SummaryRow& row : summary_rows) width = std::max(width, row.label.size());
  for (const SummaryRow& row : summary_rows) {
    print_line(out, fmt::format("{:{}}  {}", row.label, width, row.text));
  }
}

void print_warnings(std::span<const std::string> warnings, std::string_view where_all_are) {
  for (const std::string& text : warnings_to_show(warnings, where_all_are))
    print_line(std::cerr, "warning: " + text);
}

}  // namespace wdmplan::cli
