#include "engine/formats/matrix_reader.hpp"

#include <fmt/core.h>

#include "engine/formats/cells.hpp"
#include "engine/formats/table_numbers.hpp"
#include "engine/formats/table_rows.hpp"

namespace wdmplan::formats {
namespace {

bool heads_totals(std::string_view label) {
  return is_total(label) || label == "All";  // As pandas calls them.
}

class MatrixReader {
 public:
  MatrixReader(const Table& table, Records& records)
      : table_(table),
        records_(records),
        heading_(heading_for(Field::amount, table.header[table.label_column])),
        columns_(node_columns()),
        numbers_(table, columns_, records) {}

  void read() && {
    records_.assume(
        fmt::format("line {} heads a matrix, from rows to columns", table_.header_line));
    bool has_totals = total_column_.has_value();
    for_each_data_row(table_, [&](const TableRow& row) {
      check_width(table_, row);
      if (heads_totals(cell_at(row.cells, table_.label_column))) {
        has_totals = true;
      } else {
        read_row(row);
        check_total(row);
      }
      return true;
    });
    numbers_.warn_of_mixed_units();
    if (has_totals) records_.assume("the matrix's totals are passed over");
  }

 private:
  std::vector<Table::Column> node_columns() {
    std::vector<Table::Column> columns;
    for (std::size_t i = table_.label_column + 1; i < table_.header.size(); ++i) {
      if (heads_totals(table_.header[i])) {
        total_column_ = i;
      } else {
        columns.push_back({i, heading_});
      }
    }
    return columns;
  }

  void read_row(const TableRow& row) {
    fields_.reset(row.line);
    fields_[Field::from] = cell_at(row.cells, table_.label_column);
    for (const Table::Column& column : columns_) {
      if (column.index >= row.cells.size()) break;
      const std::string_view cell = row.cells[column.index];
      if (cell.empty() || cell == "0" || is_dash(cell)) continue;
      const std::string& to = table_.header[column.index];
      if (to == fields_[Field::from] && (lower_case(cell) == "x" || means_nothing(cell))) continue;
      if ((cell[0] < '0' || cell[0] > '9') && !is_quantity(cell, Field::amount)) {
        records_.fail(row.line, fmt::format("the matrix has {} under {}; enter a number, or remove "
                                            "the column if it is no node's",
                                            in_quotes(cell), in_quotes(to)));
      }
      fields_[Field::to] = to;
      fields_[Field::amount].clear();
      numbers_.set(fields_, heading_, cell);
      records_.add_demand(fields_);
    }
  }

  /// Warns once if a total is not its row's sum: the column may then be a node after all.
  void check_total(const TableRow& row) {
    if (!total_column_ || !is_quantity(cell_at(row.cells, *total_column_), Field::amount)) return;
    const auto value = [&](std::size_t column) {
      return numbers_.value_of(cell_at(row.cells, column), Field::amount, row.line);
    };
    double sum = 0;
    for (const Table::Column& column : columns_) {
      if (column.index < row.cells.size()) sum += value(column.index);
    }
    if (is_sum(value(*total_column_), sum)) return;
    records_.warn(
        records_.location(row.line),
        fmt::format("{} is passed over as a total, but this row adds up to {:g}; if it is a "
                    "node, rename it",
                    in_quotes(table_.header[*total_column_]), sum));
    total_column_.reset();
  }

  const Table& table_;
  Records& records_;
  Heading heading_;
  std::optional<std::size_t> total_column_;
  std::vector<Table::Column> columns_;
  TableNumbers numbers_;
  Fields fields_;
};

}  // namespace

void read_matrix(const Table& table, Records& records) {
  MatrixReader(table, records).read();
}

}  // namespace wdmplan::formats
