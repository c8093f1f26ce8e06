#include "engine/formats/table_rows.hpp"

#include <fmt/core.h>

#include "engine/formats/cells.hpp"
#include "engine/formats/merged_cells.hpp"

namespace wdmplan::formats {

void for_each_data_row(const Table& table, const std::function<bool(const TableRow&)>& visit) {
  MergedCells merged(table.sheet, table.header.size());
  table.sheet.for_each_row([&](std::size_t line, Sheet::Cells cells) {
    if (line <= table.header_line) return true;
    const TableRow row{line, merged.spread(line, cells), cells};
    const bool is_comment = cells.size() == 1 && (cells[0].starts_with('#') || cells[0] == "```") &&
                            !is_faulty_cell(cells[0]);
    const bool repeats_header = std::ranges::equal(cells, table.header) &&
                                table.kind != Table::Kind::matrix && cells[0].size() != 1;
    return is_comment || repeats_header || visit(row);
  });
}

void check_width(const Table& table, const TableRow& row) {
  // Extra cells in a workbook are harmless: a note beside the table shifts no column.
  if (row.cells.size() <= table.header.size() || table.sheet.separator == 0) return;
  throw InputError(place(table.sheet.place, row.line),
                   fmt::format("this row has {} cells, and the header {}; put quotes around a name "
                               "or number that holds the separator",
                               row.cells.size(), table.header.size()));
}

}  // namespace wdmplan::formats
