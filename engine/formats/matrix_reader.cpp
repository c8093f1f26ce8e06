#include "engine/formats/matrix_reader.hpp"

#include <fmt/core.h>

#include "engine/formats/cells.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/table_numbers.hpp"
#include "engine/formats/table_rows.hpp"
#include "engine/support/casing.hpp"

namespace wdmplan::formats {
namespace {

bool heads_totals(std::string_view label) {
  return is_total(label) || label == "All";  // As pandas calls them.
}

bool heads_remarks(std::string_view label) {
  return is_among(squashed(label), " remark remarks note notes comment comments description ");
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
    check_columns_of_text();
    add_other_spellings();
    if (has_totals) records_.assume("the matrix's totals are passed over");
  }

 private:
  std::vector<Table::Column> node_columns() {
    std::vector<Table::Column> columns;
    for (std::size_t i = table_.first_node_column; i < table_.header.size(); ++i) {
      if (i == table_.label_column) continue;
      if (heads_totals(table_.header[i])) {
        total_column_ = i;
      } else if (heads_remarks(table_.header[i])) {
        records_.assume(
            fmt::format("the matrix's column {} is passed over", in_quotes(table_.header[i])));
      } else {
        columns.push_back({i, heading_});
      }
    }
    return columns;
  }

  void read_row(const TableRow& row) {
    fields_.reset(row.line);
    fields_[Field::from] = cell_at(row.cells, table_.label_column);
    labels_.push_back(fields_[Field::from]);
    for (const Table::Column& column : columns_) {
      if (column.index >= row.cells.size()) break;
      const std::string_view cell = row.cells[column.index];
      if (cell.empty() || cell == "0" || is_dash(cell)) continue;
      const std::string& to = table_.header[column.index];

      if ((cell[0] < '0' || cell[0] > '9') && !is_quantity(cell, Field::amount)) {
        const bool is_diagonal = folded_case(to) == folded_case(fields_[Field::from]);
        if (is_diagonal && (lower_case(cell) == "x" || means_nothing(cell))) continue;
        if (is_faulty_cell(cell)) refuse_text(row.line, cell, to);
        first_texts_.try_emplace(column.index, Text{row.line, std::string(cell)});
        continue;
      }
      has_number_[column.index] = true;
      fields_[Field::to] = to;
      fields_[Field::amount].clear();
      numbers_.set(fields_, heading_, cell);
      records_.add_demand(fields_);
    }
  }

  /// Passes over a column that has only words and is no row's node. Refuses words in any other.
  void check_columns_of_text() {
    for (const auto& [index, first] : first_texts_) {
      const std::string& name = table_.header[index];
      const auto is_its_label = [folded = folded_case(name)](const std::string& label) {
        return folded_case(label) == folded;
      };
      if (has_number_[index] || std::ranges::any_of(labels_, is_its_label))
        refuse_text(first.line, first.text, name);
      records_.warn(records_.location(first.line),
                    fmt::format("the matrix's column {} holds no numbers, and is passed over",
                                in_quotes(name)));
    }
  }

  [[noreturn]] void refuse_text(std::size_t line, std::string_view cell,
                                std::string_view column) const {
    records_.fail(
        line,
        fmt::format(
            "the matrix has {} under {}; enter a number, or remove the column if it is no node's",
            in_quotes(cell), in_quotes(column)));
  }

  /// Lets a name that the header and a row spell in different cases match a node by either
  /// spelling.
  void add_other_spellings() {
    std::unordered_multimap<std::string, std::string_view> spellings;
    for (const std::string& label : labels_) spellings.emplace(folded_case(label), label);
    for (const Table::Column& column : columns_)
      spellings.emplace(folded_case(table_.header[column.index]), table_.header[column.index]);
    for (Matrix::Name& name : records_.matrix.names) {
      const auto [first, last] = spellings.equal_range(folded_case(name.text));
      // More spellings than a row's and a column's mean that case tells the nodes apart.
      if (first == last || std::next(first) == last || std::next(first, 2) != last) continue;
      name.other_spelling = first->second == name.text ? std::next(first)->second : first->second;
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

  struct Text {
    std::size_t line;
    std::string text;
  };

  const Table& table_;
  Records& records_;
  Heading heading_;
  std::optional<std::size_t> total_column_;
  std::vector<Table::Column> columns_;
  TableNumbers numbers_;
  Fields fields_;
  std::vector<std::string> labels_;
  std::vector<bool> has_number_ = std::vector<bool>(table_.header.size());
  std::map<std::size_t, Text> first_texts_;  ///< By column.
};

}  // namespace

void read_matrix(const Table& table, Records& records) {
  MatrixReader(table, records).read();
}

}  // namespace wdmplan::formats
