#include "engine/formats/column_report.hpp"

#include <fmt/core.h>

#include "engine/formats/cells.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/rule_headings.hpp"
#include "engine/formats/spare_columns.hpp"

namespace wdmplan::formats {

ColumnReport::ColumnReport(const Table& table, const std::vector<Field>& fields, Records& records)
    : table_(table), records_(records) {
  std::string used;
  Words unused(table.header.begin(), table.header.end());
  const auto use = [&](std::size_t column, Field field) {
    used += fmt::format("{}{} as {}", used.empty() ? "" : ", ", in_quotes(table.header[column]),
                        name_of(kFields, field));
    unused[column] = "";
  };
  for (const Field field : fields) {
    if (table.has(field)) use(table.columns[field]->index, field);
  }
  if (table.kind == Table::Kind::demands) {
    if (const auto ids = find_service_ids(table)) use(*ids, Field::id);
  }
  for (const Table::Column& alternative : table.alternatives) {
    if (std::ranges::count(fields, alternative.heading.field) > 0)
      alternatives_.push_back(&alternative);
  }
  for (std::size_t i = 0; i < unused.size() && table.kind != Table::Kind::nodes; ++i) {
    if (!unused[i].empty()) spare_columns_.push_back(i);
    if (!may_change_design(unused[i], table.kind)) continue;
    std::optional<Heading> heading = classify(unused[i], table.options.role);
    if (!heading) heading = classify_rule(unused[i]);
    const bool is_settled = heading && table.options.columns[heading->field];
    const auto is_it = [i](const Table::Column* column) { return column->index == i; };
    if (!is_settled && std::ranges::none_of(alternatives_, is_it)) empty_so_far_.push_back(i);
  }
  std::erase(unused, "");
  const std::string_view others = table.kind == Table::Kind::demands ? "as tags" : "not used";
  records.assume(
      fmt::format("the header is line {}, with {}{}", table.header_line, used,
                  unused.empty() ? "" : fmt::format("; {}: {}", others, listed(unused))));
  check_options(fields, unused);
  warn_of_missing_units(unused);
  warn_of_missing_amount(unused);
}

void ColumnReport::check_options(const std::vector<Field>& fields, const Words& unused) const {
  const SheetOptions* own = table_.options.find_sheet(table_.sheet.title);
  for (const Field field : fields) {
    const std::optional<std::string>& chosen = table_.options.columns[field];
    if (!chosen || chosen->empty()) continue;
    // An id or name that is given for the whole file may be meant for another of its tables.
    if ((field == Field::id || field == Field::label) && (own == nullptr || !own->columns[field]))
      continue;
    if (table_.surely_has(field)) continue;
    records_.fail(table_.header_line,
                  "there is no column " + in_quotes(*chosen) + "; " + suggest(*chosen, unused));
  }
}

void ColumnReport::warn_of_missing_units(const Words& unused) {
  const Location header = records_.location(table_.header_line);
  const auto holds_units = [](std::string_view name) {
    return is_among(squashed(name), " unit units uom lengthunit distanceunit ");
  };
  if (std::ranges::any_of(unused, holds_units))
    records_.warn(header,
                  "a column of units is not read; give the unit in the header, as in `length (m)`");
  if (table_.kind == Table::Kind::links && table_.mentions_miles && table_.has(Field::km) &&
      !table_.columns[Field::km]->heading.factor && !table_.options.km_per_unit)
    records_.warn(header,
                  "the title mentions miles, but lengths without a unit are read as km; set "
                  "`network.length_unit`");
}

void ColumnReport::warn_of_missing_amount(const Words& unused) {
  if (table_.kind != Table::Kind::demands || table_.has(Field::amount)) return;
  const std::string text = "no column gives an amount, so each row is one unit";
  if (unused.empty() || table_.has(Field::rate) || table_.options.columns[Field::amount])
    return records_.assume(text);
  records_.warn(records_.location(table_.header_line),
                text + "; name one in `demands.columns.amount`");
}

void ColumnReport::look_at(const TableRow& row) {
  std::erase_if(empty_so_far_, [&](std::size_t column) {
    const std::string_view cell = cell_at(row.cells, column);
    return !cell.empty() && !is_dash(cell) && filled_.insert(column).second;
  });
  std::erase_if(alternatives_, [&](const Table::Column* alternative) {
    const Table::Column& used = *table_.columns[alternative->heading.field];
    const std::string_view cell = cell_at(row.cells, alternative->index);
    if (cell.empty() || cell == cell_at(row.cells, used.index)) return false;
    records_.warn(
        records_.location(row.line),
        fmt::format("the columns {0} and {1} differ, and either could be `{2}`; the first is "
                    "used, unless `columns.{2}` names another",
                    in_quotes(used.heading.text), in_quotes(alternative->heading.text),
                    name_of(kFields, used.heading.field)));
    return true;
  });
}

void ColumnReport::finish() {
  if (filled_.empty()) return;
  std::vector<std::string> names;
  names.reserve(filled_.size());
  for (const std::size_t column : filled_) names.push_back(in_quotes(table_.header[column]));
  records_.warn(records_.location(table_.header_line),
                fmt::format("the design takes no account of {}, which {} not read: {}",
                            counted(std::ssize(names), "column"), names.size() == 1 ? "is" : "are",
                            listed(Words(names.begin(), names.end()), 30)));
}

}  // namespace wdmplan::formats
