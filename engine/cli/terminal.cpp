#include "engine/cli/terminal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "engine/support/text.hpp"

namespace wdmplan::cli {
namespace {

constexpr std::size_t kWarningsShown = 10;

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

void print_warnings(const Diagnostics& diagnostics) {
  const std::size_t shown = std::min(diagnostics.warnings.size(), kWarningsShown);
  for (std::size_t i = 0; i < shown; ++i) {
    // Shows the last three too: they are the model's, and warnings about a file could crowd them
    // out.
    const std::size_t index = i < kWarningsShown - 3 ? i : diagnostics.warnings.size() - shown + i;
    print_line(std::cerr, "warning: " + diagnostics.warnings[index]);
  }
  if (const std::size_t rest = diagnostics.warnings.size() - shown; rest > 0) {
    print_line(std::cerr, fmt::format("warning: and {} more; `inspect --json` lists all", rest));
  }
}

}  // namespace wdmplan::cli
