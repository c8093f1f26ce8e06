#pragma once

#include "engine/formats/table.hpp"

namespace wdmplan::formats {

struct TableRow {
  std::size_t line;
  Sheet::Cells cells;      ///< With each merged value in all the cells that it covers.
  Sheet::Cells own_cells;  ///< As saved.
};

/// Visits the rows below the header, but no comment and no repeated header, until `visit` returns
/// false.
void for_each_data_row(const Table& table, const std::function<bool(const TableRow&)>& visit);

/// Throws InputError if a row of text has more cells than the header, as then they may be shifted.
void check_width(const Table& table, const TableRow& row);

}  // namespace wdmplan::formats
