#include "engine/formats/table_numbers.hpp"

#include <fmt/core.h>

#include "engine/formats/decimals.hpp"
#include "engine/formats/table_rows.hpp"
#include "engine/formats/units.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {

bool is_quantity(std::string_view cell, Field field) {
  const std::string_view number = quantity_in(cell, field).number;
  return parse_number(plain_number(number, '.')) || parse_number(plain_number(number, ','));
}

void TableNumbers::set(Fields& fields, const Heading& heading, std::string_view cell) {
  if (cell.empty()) return;
  const bool is_plain = !doubtful_mark(cell) && parse_number(cell);
  const Quantity quantity = is_plain ? Quantity{cell} : quantity_in(cell, heading.field);
  const std::string_view number =
      is_plain ? cell : plain(quantity.number, heading.field, fields.line);
  if (!quantity.unit.empty())
    return fields.set(with_unit(heading, quantity.unit, quantity.factor, fields.line), number);
  fields.set(heading, number);
  if (!heading.factor && number != "0" && !fields[heading.field].empty())
    bare_line_[heading.field] = fields.line;
}

double TableNumbers::value_of(std::string_view cell, Field field, std::size_t line) {
  return parse_number(plain(quantity_in(cell, field).number, field, line)).value_or(0);
}

void TableNumbers::warn_of_mixed_units() const {
  PerField<bool> is_named{};
  for (const auto& [key, heading] : unit_headings_) {
    const auto [field, factor] = key;
    const bool is_settled = field == Field::km && table_.options.km_per_unit;
    if (bare_line_[field] == 0 || is_settled || (factor == 1 && field != Field::amount) ||
        std::exchange(is_named[field], true))
      continue;
    records_.warn(records_.location(bare_line_[field]),
                  fmt::format("this `{}` has no unit, unlike others in its column, and is taken as "
                              "{}; give it one",
                              name_of(kFields, field),
                              field == Field::km    ? "km"
                              : field == Field::pmd ? "ps/√km"
                                                    : "Gbit/s"));
  }
}

const Heading& TableNumbers::with_unit(const Heading& heading, std::string_view unit, double factor,
                                       std::size_t line) {
  const auto [entry, is_new] = unit_headings_.try_emplace({heading.field, factor});
  if (!is_new) return entry->second;
  const std::optional<double> stated = heading.field == Field::km && table_.options.km_per_unit
                                           ? table_.options.km_per_unit
                                           : heading.factor;
  if (stated && *stated != factor) {
    records_.warn(records_.location(line),
                  fmt::format("a cell is in {}, unlike its column {}; the cell's unit is used",
                              in_quotes(unit), in_quotes(heading.text)));
  }
  return entry->second = {
             .text = fmt::format("{} in {}", heading.text.empty() ? "traffic" : heading.text, unit),
             .field = heading.field,
             .factor = factor,
             .is_unit_final = true};
}

/// Rewrites a number with a decimal point and no thousands separators. The result is valid until
/// the next call.
std::string_view TableNumbers::plain(std::string_view number, Field field, std::size_t line) {
  const std::optional<char> doubt = doubtful_mark(number);
  if (!doubt && parse_number(number)) return number;
  char mark = mark_shown_by(number).value_or('.');
  if (doubt)
    mark = field == Field::lon || field == Field::lat ? *doubt : decide(number, *doubt, line);
  return plain_ = plain_number(number, mark);
}

/// Decides the decimal mark of a table that has an ambiguous number, such as 1,234.
char TableNumbers::decide(std::string_view number, char its_mark, std::size_t line) {
  if (table_.options.decimal_mark) return *table_.options.decimal_mark;
  const char separator = table_.sheet.separator;
  // A workbook saves a numeric cell with a point in every locale, and without a last 0.
  if (separator == 0 && its_mark == '.' && !number.ends_with('0')) return '.';
  if (mark_) return *mark_;
  const Evidence evidence = collect_evidence();
  if (evidence.marks == ",") records_.assume("its numbers have decimal commas");
  if (evidence.marks.size() == 1) return mark_.emplace(evidence.marks.front());

  const std::string cure =
      fmt::format("set `{}.decimal` to point or comma",
                  table_.options.role == Role::network ? "network" : "demands");
  if (!evidence.marks.empty() || its_mark != (separator == ';' ? ',' : '.'))
    records_.fail(line,
                  fmt::format("{} may have decimals or thousands; {}", in_quotes(number), cure));
  // Commas and semicolons between cells hint at the locale, but tabs do not.
  const bool is_padded = evidence.has_whole_number && !evidence.padded.empty();
  if (is_padded || (separator != ',' && separator != ';')) {
    records_.warn(records_.location(0),
                  fmt::format("{} may have decimals or thousands, and is read with decimals; {}",
                              in_quotes(is_padded ? evidence.padded : number), cure));
  } else if (its_mark == ',') {
    records_.assume(fmt::format("the comma in numbers such as {} marks decimals", number));
  }
  return mark_.emplace(its_mark);
}

TableNumbers::Evidence TableNumbers::collect_evidence() {
  Evidence evidence;
  const auto look_at = [&](std::string_view number) {
    if (number.ends_with('0') && evidence.padded.empty() && doubtful_mark(number))
      evidence.padded = number;
    if (!evidence.has_whole_number && number != "0" && number.find_first_of(".,") == number.npos)
      evidence.has_whole_number = parse_number(number).has_value();
    // A workbook stores numeric cells with a point in every locale, so they are no evidence.
    if (table_.sheet.separator == 0 && parse_number(number)) return;
    const std::optional<char> mark = mark_shown_by(number);
    if (mark && evidence.marks.find(*mark) == evidence.marks.npos) evidence.marks += *mark;
  };
  for_each_data_row(table_, [&](const TableRow& row) {
    for (const Table::Column& column : columns_) {
      if (column.index >= row.cells.size()) continue;
      look_at(quantity_in(row.cells[column.index], column.heading.field).number);
    }
    return true;
  });
  return evidence;
}

}  // namespace wdmplan::formats
