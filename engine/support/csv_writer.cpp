#include "engine/support/csv_writer.hpp"

#include <algorithm>

#include "engine/support/number.hpp"

namespace wdmplan {
namespace {

bool may_be_formula(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of(' ');
  return first != cell.npos && std::string_view("=+-@\t\r\n").find(cell[first]) != cell.npos &&
         !parse_number(cell);
}

}  // namespace

std::string csv_line(std::span<const std::string> cells) {
  std::string line;
  for (const std::string& cell : cells) {
    // Semicolons and tabs are quoted too: Excel may split at them, and a formula could follow.
    const bool needs_quotes = cell.find_first_of(",;\"\t\r\n") != cell.npos;
    if (&cell != cells.data()) line += ',';
    if (needs_quotes) line += '"';
    if (may_be_formula(cell)) line += '\'';
    for (const char c : cell) line.append(c == '"' ? 2 : 1, c);
    if (needs_quotes) line += '"';
  }
  return line += '\n';
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

}  // namespace wdmplan
