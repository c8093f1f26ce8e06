#include "engine/formats/first_rows.hpp"

#include <algorithm>

#include "engine/formats/decimals.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {

std::vector<Row> first_rows(const Sheet& sheet) {
  std::vector<Row> rows;
  try {
    sheet.for_each_row([&rows](std::size_t line, Sheet::Cells cells) {
      rows.push_back({line, {cells.begin(), cells.end()}});
      return rows.size() < kFirstRows;
    });
  } catch (const InputError&) {
    // A text file may not be a table at all. If it is one, reading it raises this error again.
    if (sheet.separator == 0) throw;
  }
  return rows;
}

bool is_number(std::string_view cell) {
  return parse_number(cell) || mark_shown_by(cell) || parse_number(plain_number(cell, '.'));
}

std::size_t count_filled(const Row& row) {
  return row.cells.size() - std::ranges::count(row.cells, "");
}

}  // namespace wdmplan::formats
