// Reads the rows of a recognised table into records, and infers the table's decimal mark.

#include "engine/formats/table_reader.hpp"

#include <fmt/core.h>

#include "engine/formats/decimals.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

using Cells = Sheet::Cells;
using Kind = Table::Kind;

std::vector<Field> fields_of(Kind kind) {
  using enum Field;
  if (kind == Kind::nodes) return {id, label, lon, lat, x, y, type};
  if (kind == Kind::links) return {id, label, from, to, km, huts, pmd, srlg};
  return {from, to, amount, rate};
}

bool is_coordinate(Field field) {
  return field == Field::lon || field == Field::lat;
}

bool is_numeric(Field field) {
  using enum Field;
  return std::ranges::count(std::array{lon, lat, x, y, km, pmd, amount, rate}, field) > 0;
}

std::string_view cell_at(Cells cells, std::size_t index) {
  return index < cells.size() ? cells[index] : "";
}

class TableReader {
 public:
  TableReader(const Table& table, Records& records)
      : table_(table), records_(records), kind_(table.kind) {
    if (kind_ == Kind::pairs)
      kind_ = records.options().role == Role::network ? Kind::links : Kind::demands;
    if (kind_ == Kind::matrix) return;
    const std::vector<Field> fields = fields_of(kind_);
    for (const Field field : fields) {
      if (table.has(field)) columns_.push_back(&*table.columns[field]);
    }
    for (const Table::Column& alternative : table.alternatives) {
      if (std::ranges::count(fields, alternative.heading.field) > 0)
        alternatives_.push_back(&alternative);
    }
  }

  std::vector<std::string> read() && {
    records_.enter(table_.sheet.place);
    records_.expect_rows(table_.sheet.least_rows);
    explain();
    for_each_row(
        [this](Cells cells) { kind_ == Kind::matrix ? read_matrix_row(cells) : read_row(cells); });
    return std::move(types_);
  }

 private:
  void for_each_row(const std::function<void(Cells)>& visit) {
    table_.sheet.for_each_row([&](std::size_t line, Cells cells) {
      const bool is_comment = cells.size() == 1 && cells[0].starts_with('#');
      const bool repeats_header =
          std::ranges::equal(cells, table_.header) && kind_ != Kind::matrix && cells[0].size() > 1;
      if (line <= table_.header_line || is_comment || repeats_header) return true;
      const std::size_t outer_line = std::exchange(line_, line);
      visit(cells);
      line_ = outer_line;
      return true;
    });
  }

  void explain() {
    if (kind_ == Kind::matrix) {
      matrix_heading_ = heading_for(Field::amount, table_.header[table_.label_column]);
      return records_.assume(
          fmt::format("line {} heads a matrix, from rows to columns", table_.header_line));
    }
    std::string used;
    Words unused(table_.header.begin(), table_.header.end());
    for (const Table::Column* column : columns_) {
      used += fmt::format("{}{} as {}", used.empty() ? "" : ", ", in_quotes(column->heading.text),
                          name_of(kFields, column->heading.field));
      unused[column->index] = "";
    }
    std::erase(unused, "");
    records_.assume(fmt::format("the header is line {}, with {}{}", table_.header_line, used,
                                unused.empty() ? "" : "; not used: " + listed(unused)));
    if (std::ranges::count(unused, "unit", squashed) +
            std::ranges::count(unused, "units", squashed) >
        0)
      records_.warn(
          records_.location(table_.header_line),
          "a column of units is not read; give the unit in the header, as in `length (m)`");
    if (kind_ == Kind::demands && !table_.has(Field::amount)) {
      const std::string text = "no column gives an amount, so each row is one unit";
      if (unused.empty()) {
        records_.assume(text);
      } else {
        records_.warn(records_.location(table_.header_line),
                      text + "; name one in `demands.columns.amount`");
      }
    }
    for (const Field field : fields_of(kind_)) {
      const std::optional<std::string>& chosen = records_.options().columns[field];
      if (!chosen || chosen->empty() || table_.has(field) || field == Field::id ||
          field == Field::label)
        continue;
      records_.fail(table_.header_line,
                    "there is no column " + in_quotes(*chosen) + "; " + suggest(*chosen, unused));
    }
  }

  void check_width(Cells cells) const {
    // Extra cells in a workbook are harmless: a note beside the table shifts no column.
    if (cells.size() <= table_.header.size() || table_.sheet.separator == 0) return;
    records_.fail(line_,
                  fmt::format("this row has {} cells, and the header {}; put quotes around a name "
                              "or number that holds the separator",
                              cells.size(), table_.header.size()));
  }

  void read_row(Cells cells) {
    check_width(cells);
    fields_.reset(line_);
    bool is_empty = true;
    for (const Table::Column* column : columns_) {
      const std::string_view cell = cell_at(cells, column->index);
      const Field field = column->heading.field;
      fields_.set(column->heading, is_numeric(field) ? plain(cell, field) : cell);
      is_empty = is_empty && cell.empty();
    }
    if (is_empty) return;
    warn_of_alternatives(cells);
    if (kind_ == Kind::nodes) {
      types_.push_back(fields_[Field::type]);
      records_.add_node(fields_);
    } else if (kind_ == Kind::links) {
      if (!table_.has(Field::id)) fields_[Field::id] = fields_[Field::label];
      records_.add_link(fields_);
    } else {
      if (!table_.has(Field::amount)) fields_[Field::amount] = "1";
      records_.add_demand(fields_);
    }
  }

  void warn_of_alternatives(Cells cells) {
    std::erase_if(alternatives_, [&](const Table::Column* alternative) {
      const Table::Column& used = *table_.columns[alternative->heading.field];
      const std::string_view cell = cell_at(cells, alternative->index);
      if (cell.empty() || cell == cell_at(cells, used.index)) return false;
      records_.warn(
          records_.location(line_),
          fmt::format("the columns {0} and {1} differ, and either could be `{2}`; the first is "
                      "used, unless `columns.{2}` names another",
                      in_quotes(used.heading.text), in_quotes(alternative->heading.text),
                      name_of(kFields, used.heading.field)));
      return true;
    });
  }

  void read_matrix_row(Cells cells) {
    check_width(cells);
    fields_.reset(line_);
    fields_[Field::from] = cell_at(cells, table_.label_column);
    fields_.headings[Field::amount] = &matrix_heading_;
    for (std::size_t i = table_.label_column + 1; i < std::min(cells.size(), table_.header.size());
         ++i) {
      if (cells[i].empty() || cells[i] == "-" || cells[i] == "0") continue;
      if (table_.header[i] == fields_[Field::from] && lower_case(cells[i]) == "x") continue;
      fields_[Field::to] = table_.header[i];
      fields_[Field::amount] = plain(cells[i], Field::amount);
      records_.add_demand(fields_);
    }
  }

  /// Rewrites a number with a decimal point and no thousands separators. The result is valid until
  /// the next call.
  std::string_view plain(std::string_view cell, Field field) {
    const std::optional<char> doubt = doubtful_mark(cell);
    if (!doubt && parse_number(cell)) return cell;
    char mark = mark_shown_by(cell).value_or('.');
    if (doubt) mark = is_coordinate(field) ? *doubt : decide(cell, *doubt);
    return plain_ = plain_number(cell, mark);
  }

  /// Decides the decimal mark of a table that has an ambiguous number, such as 1,234.
  char decide(std::string_view cell, char its_mark) {
    if (const auto chosen = records_.options().decimal_mark) return *chosen;
    const char separator = table_.sheet.separator;
    if (separator == 0 && its_mark == '.') return '.';
    if (!marks_shown_) collect_marks();
    if (marks_shown_->size() == 1) return marks_shown_->front();
    if (marks_shown_->empty() && its_mark == (separator == ';' ? ',' : '.')) {
      if (its_mark == ',')
        records_.assume(fmt::format("the comma in numbers such as {} marks decimals", cell));
      marks_shown_ = std::string(1, its_mark);
      return its_mark;
    }
    records_.fail(
        line_, fmt::format("{} may have decimals or thousands; set `{}.decimal` to point or comma",
                           in_quotes(cell),
                           records_.options().role == Role::network ? "network" : "demands"));
  }

  void collect_marks() {
    std::string& marks = marks_shown_.emplace();
    const auto note = [&marks](std::optional<char> mark) {
      if (mark && marks.find(*mark) == marks.npos) marks += *mark;
    };
    const auto look_at = [&](std::string_view cell) {
      // A workbook stores numeric cells with a point in every locale, so they are no evidence.
      if (table_.sheet.separator != 0 || !parse_number(cell)) note(mark_shown_by(cell));
    };
    for_each_row([&](Cells cells) {
      for (std::size_t i = table_.label_column + 1; kind_ == Kind::matrix && i < cells.size(); ++i)
        look_at(cells[i]);
      for (const Table::Column* column : columns_) {
        if (is_numeric(column->heading.field)) look_at(cell_at(cells, column->index));
      }
    });
    if (marks == ",") records_.assume("its numbers have decimal commas");
  }

  const Table& table_;
  Records& records_;
  Kind kind_;
  std::vector<const Table::Column*> columns_;
  std::vector<const Table::Column*> alternatives_;  ///< Those that have not differed yet.
  Heading matrix_heading_;
  std::optional<std::string> marks_shown_;
  std::size_t line_ = 0;
  Fields fields_;
  std::string plain_;
  std::vector<std::string> types_;
};

}  // namespace

std::vector<std::string> read_rows(const Table& table, Records& records) {
  return TableReader(table, records).read();
}

}  // namespace wdmplan::formats
