// Reads the rows of a list of nodes, links or demands into records.

#include "engine/formats/table_reader.hpp"

#include <fmt/core.h>

#include "engine/formats/cells.hpp"
#include "engine/formats/column_report.hpp"
#include "engine/formats/matrix_reader.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/service_columns.hpp"
#include "engine/formats/spare_columns.hpp"
#include "engine/formats/table_numbers.hpp"

namespace wdmplan::formats {
namespace {

using Kind = Table::Kind;

std::vector<Field> fields_of(Kind kind) {
  using enum Field;
  if (kind == Kind::nodes) return {id, label, lon, lat, x, y, type};
  if (kind == Kind::links)
    return {id, label, from, to, km, huts, pmd, srlg, max_fibers, fiber_price, setup_price};
  return {from,   to,       amount,       rate,        protection, max_km,
          max_ms, max_hops, avoid_nodes,  avoid_links, through,    loose,
          split,  diverse,  diverse_from, path,        backup};
}

bool is_numeric(Field field) {
  using enum Field;
  return std::ranges::count(std::array{lon, lat, x, y, km, pmd, amount, rate}, field) > 0;
}

/// Returns the columns that are read, apart from those that `RuleCells` reads.
std::vector<Table::Column> columns_of(const Table& table, bool only_numbers) {
  std::vector<Table::Column> columns;
  for (const Field field : fields_of(table.kind)) {
    if (is_fiber_term(field) || is_service_rule(field)) continue;
    if (table.has(field) && (!only_numbers || is_numeric(field)))
      columns.push_back(*table.columns[field]);
  }
  return columns;
}

/// Rows of one kind, for one message about them all.
struct RowTally {
  void add(std::size_t line) {
    if (count++ == 0) first_line = line;
  }

  std::int64_t count = 0;
  std::size_t first_line = 0;
};

class TableReader {
 public:
  TableReader(const Table& table, Records& records)
      : table_(table),
        records_(records),
        columns_(columns_of(table, false)),
        report_(table, fields_of(table.kind), records),
        numbers_(table, columns_of(table, true), records),
        rules_(table, records),
        service_ids_(table.kind == Kind::demands ? find_service_ids(table) : std::nullopt) {
    if (table.kind == Kind::demands)
      services_.emplace(table, report_.spare_columns(), rules_, records);
  }

  std::vector<std::string> read() && {
    for_each_data_row(table_, [this](const TableRow& row) {
      check_width(table_, row);
      if (is_record(row)) read_row(row);
      return true;
    });
    if (table_.kind == Kind::links && fields_.line == 0)
      records_.fail(table_.header_line, "no link follows this header; add a row for each");
    finish();
    return std::move(types_);
  }

 private:
  [[nodiscard]] std::string_view cell_of(const TableRow& row, Field field) const {
    return table_.has(field) ? cell_at(row.cells, table_.columns[field]->index) : "";
  }

  [[nodiscard]] bool is_blank(Sheet::Cells cells) const {
    return std::ranges::all_of(
        columns_, [&](const auto& column) { return cell_at(cells, column.index).empty(); });
  }

  /// Tests whether a row is a node, a link or a demand, and counts it if it is something else.
  bool is_record(const TableRow& row) {
    if (is_blank(row.cells)) return false;
    if (is_blank(row.own_cells) &&
        (!service_ids_ || cell_at(row.own_cells, *service_ids_).empty())) {
      continuations_.add(row.line);
      return false;
    }
    if (!is_total_row(row) && !is_subheading(row)) return true;
    passed_over_.add(row.line);
    return false;
  }

  /// Tests for one text that is merged across the columns that are read.
  [[nodiscard]] bool is_subheading(const TableRow& row) const {
    if (row.cells.data() == row.own_cells.data() || columns_.size() < 2) return false;
    const std::string_view text = cell_at(row.cells, columns_.front().index);
    return std::ranges::all_of(
        columns_, [&](const auto& column) { return cell_at(row.cells, column.index) == text; });
  }

  bool is_total_row(const TableRow& row) {
    if (table_.kind == Kind::nodes) {
      return cell_of(row, Field::lat).empty() && cell_of(row, Field::y).empty() &&
             cell_of(row, Field::type).empty() &&
             (is_total(cell_of(row, Field::id)) || is_total(cell_of(row, Field::label)));
    }
    const std::string_view from = cell_of(row, Field::from);
    const std::string_view to = cell_of(row, Field::to);
    if (from == to && may_be_total(from)) return true;
    const auto is_missing = [](std::string_view end) {
      return end.empty() || (end.size() == 1 && end[0] == '-');
    };
    if (is_missing(from) != is_missing(to)) return may_be_total(from) || may_be_total(to);
    return is_missing(from) &&
           (std::ranges::any_of(row.cells, may_be_total) || is_sum_of_rows_above(row));
  }

  /// Tests for a total without a label. A table has at most one, so the rows are added only once.
  bool is_sum_of_rows_above(const TableRow& total) {
    const Field field = table_.kind == Kind::links ? Field::km : Field::amount;
    if (cell_of(total, field).empty() || std::exchange(has_added_up_, true)) return false;
    double sum = 0;
    for_each_data_row(table_, [&](const TableRow& row) {
      if (row.line < total.line) sum += numbers_.value_of(cell_of(row, field), field, row.line);
      return row.line < total.line;
    });
    return sum > 0 && is_sum(numbers_.value_of(cell_of(total, field), field, total.line), sum);
  }

  /// Refuses a first row that continues the header, as a row of units does.
  void check_for_units(const TableRow& row) const {
    if (table_.kind == Kind::nodes || cell_of(row, Field::from) != cell_of(row, Field::to)) return;
    const Field field = table_.kind == Kind::links ? Field::km : Field::amount;
    if (cell_of(row, field).empty() || is_quantity(cell_of(row, field), field)) return;
    records_.fail(
        row.line,
        "the header seems to go on in this row; keep it to one row, with units as in `length (m)`");
  }

  void read_row(const TableRow& row) {
    if (fields_.line == 0) check_for_units(row);
    fields_.reset(row.line);
    for (const auto& [index, heading] : columns_) {
      const std::string_view cell = cell_at(row.cells, index);
      if (is_numeric(heading.field)) {
        numbers_.set(fields_, heading, cell);
      } else if (is_faulty_cell(cell)) {
        records_.fail(row.line, fmt::format("the column {} holds {}; enter the value as text",
                                            in_quotes(heading.text), in_quotes(cell)));
      } else {
        fields_.set(heading, cell);
      }
    }
    report_.look_at(row);
    if (table_.kind == Kind::nodes) {
      types_.push_back(fields_[Field::type]);
      return records_.add_node(fields_);
    }
    check_for_second_header();
    table_.kind == Kind::links ? add_link(row) : add_demand(row);
  }

  void check_for_second_header() const {
    const auto repeats_name = [this](Field end) {
      return table_.surely_has(end) && fields_[end] == table_.columns[end]->heading.text;
    };
    if (repeats_name(Field::from) && repeats_name(Field::to))
      records_.fail(fields_.line, "a second table starts here; give it a sheet or file of its own");
  }

  void add_link(const TableRow& row) {
    rules_.set_fiber_terms(row, fields_);
    if (!table_.has(Field::id)) fields_[Field::id] = fields_[Field::label];
    std::string& groups = fields_[Field::srlg];
    if (!groups.empty() && means_unknown(groups)) {
      unknown_risks_.add(fields_.line);
      groups.clear();
    } else if (!groups.empty() && is_among(lower_case(groups), " yes true ")) {
      unnamed_risks_.add(fields_.line);
    }
    records_.add_link(fields_);
  }

  void add_demand(const TableRow& row) {
    std::string& amount = fields_[Field::amount];
    if (!table_.has(Field::amount)) amount.assign(1, '1');
    if (!amount.empty() && (amount.back() < '0' || amount.back() > '9')) {
      if (is_dash(amount)) amount.assign(1, '0');
      split_count_and_rate();
    }
    records_.add_demand(fields_);
    if (services_) services_->read(row);
  }

  /// Reads an amount such as "3 x 100G".
  void split_count_and_rate() {
    const std::string text = fields_[Field::amount];
    const std::size_t times = std::min(text.find_first_of("xX"), text.find("×"));
    if (times == text.npos || !fields_[Field::rate].empty()) return;
    const std::string_view rate = trimmed(
        std::string_view(text).substr(times + (text[times] == 'x' || text[times] == 'X' ? 1 : 2)));
    if (!is_quantity(rate, Field::rate)) return;
    fields_[Field::amount] = trimmed(std::string_view(text).substr(0, times));
    numbers_.set(fields_, rate_heading_, rate);
  }

  void finish() {
    report_.finish();
    numbers_.warn_of_mixed_units();
    if (passed_over_.count > 0) {
      records_.assume(fmt::format("passed over {} of totals or subheadings, from line {}",
                                  counted(passed_over_.count, "row"), passed_over_.first_line));
    }
    const auto warn = [this](const RowTally& rows, std::string_view text) {
      if (rows.count > 0)
        records_.warn(records_.location(rows.first_line),
                      fmt::format("{} ({})", text, counted(rows.count, "row")));
    };
    warn(continuations_, "a row that has only merged values is taken as part of the row above");
    warn(unknown_risks_, "a link whose risk group is unknown is taken to be in none");
    warn(unnamed_risks_,
         "all links whose risk group is a mere yes are taken as one group; name the groups");
    rules_.finish();
    if (services_) services_->finish();
  }

  const Table& table_;
  Records& records_;
  std::vector<Table::Column> columns_;
  ColumnReport report_;
  TableNumbers numbers_;
  RuleCells rules_;
  std::optional<std::size_t> service_ids_;
  std::optional<ServiceColumns> services_;
  bool has_added_up_ = false;
  RowTally passed_over_;
  RowTally continuations_;
  RowTally unknown_risks_;
  RowTally unnamed_risks_;
  Heading rate_heading_{.text = "rate", .field = Field::rate};
  Fields fields_;
  std::vector<std::string> types_;
};

/// Gives the lengths the unit that the sheet's own options name.
void apply_length_unit(Table& table) {
  for (const Field field : {Field::km, Field::huts}) {
    if (!table.has(field)) continue;
    Heading& heading = table.columns[field]->heading;
    heading.factor = table.options.km_per_unit;
    heading.unknown_unit.clear();
    heading.is_unit_final = true;
  }
}

}  // namespace

std::vector<std::string> read_rows(Table table, Records& records) {
  records.enter(table.sheet.place);
  records.expect_rows(table.sheet.least_rows);
  if (table.kind == Kind::matrix) {
    read_matrix(table, records);
    return {};
  }
  if (table.kind == Kind::pairs)
    table.kind = records.options().role == Role::network ? Kind::links : Kind::demands;
  if (table.kind == Kind::demands) guess_amount(table, records);
  if (table.options.km_per_unit != records.options().km_per_unit) apply_length_unit(table);
  return TableReader(table, records).read();
}

}  // namespace wdmplan::formats
