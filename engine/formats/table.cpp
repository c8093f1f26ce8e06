// Finds the header row of a sheet, and decides whether the sheet holds nodes, links or demands.

#include "engine/formats/table.hpp"

#include <unordered_set>

#include "engine/formats/cells.hpp"
#include "engine/formats/decimals.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/units.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

constexpr std::size_t kMostColumns = 200;

struct Row {
  std::size_t line;
  std::vector<std::string> cells;
};

std::vector<Row> first_rows(const Sheet& sheet) {
  constexpr std::size_t kMostRows = 40;
  std::vector<Row> rows;
  try {
    sheet.for_each_row([&rows](std::size_t line, Sheet::Cells cells) {
      rows.push_back({line, {cells.begin(), cells.end()}});
      return rows.size() < kMostRows;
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

/// Detects a traffic matrix: most rows start with a name from the header, and the first row
/// continues mostly with numbers.
bool find_matrix(std::span<const Row> rows, Table& table) {
  if (rows.size() < 2 || count_filled(rows[0]) < 2) return false;
  std::vector<std::string> header = rows[0].cells;
  const std::vector<std::string>& first = rows[1].cells;
  const std::size_t label =
      std::ranges::find_if(first, [](const auto& cell) { return !cell.empty(); }) - first.begin();
  // R omits the header's corner cell.
  if (first.size() == header.size() + 1 && first[0] == header[0]) header.insert(header.begin(), "");
  if (header.size() < label + 3 || is_number(header[label])) return false;

  const std::unordered_set<std::string_view> names(
      header.begin() + static_cast<std::ptrdiff_t>(label) + 1, header.end());
  const auto is_named = [&](const Row& row) {
    return label < row.cells.size() && !row.cells[label].empty() &&
           names.contains(row.cells[label]);
  };
  const std::span numbers = std::span(first).subspan(label + 1);
  const auto is_amount = [](const std::string& cell) {
    return cell.empty() || means_nothing(cell) ||
           is_number(quantity_in(cell, Field::amount).number);
  };
  if (2 * std::ranges::count_if(rows.subspan(1), is_named) < std::ssize(rows) - 1 ||
      2 * std::ranges::count_if(numbers, is_amount) <=
          std::ssize(numbers) - (numbers.empty() ? 1 : 0))
    return false;
  table.kind = Table::Kind::matrix;
  table.label_column = label;
  table.header = std::move(header);
  return true;
}

std::optional<Heading> heading_of(const std::string& name, const ReadOptions& options) {
  for (const auto& [key, field] : kFields) {
    const std::optional<std::string>& chosen = options.columns[field];
    if (chosen && !chosen->empty() && lower_case(*chosen) == lower_case(name))
      return heading_for(field, name);
  }
  std::optional<Heading> heading = classify(name, options.role);
  if (heading && options.columns[heading->field]) {
    // A column option that is meant for the links must not affect a table of nodes.
    const bool is_shared = heading->field == Field::id || heading->field == Field::label;
    if (!is_shared || options.columns[heading->field]->empty()) return std::nullopt;
    heading->is_vague = true;
  }
  return heading;
}

/// Reads "3 circuits of 40 Gbit/s" from a count and a bandwidth, which alone would be the amount.
void find_count_and_rate(Table& table) {
  if (table.has(Field::rate) || table.options.columns[Field::rate] ||
      table.options.columns[Field::amount])
    return;
  std::optional<Table::Column> count;
  std::optional<Table::Column> rate;
  for (std::size_t i = 0; i < std::min(table.header.size(), kMostColumns); ++i) {
    const std::string& name = table.header[i];
    const Phrase phrase(name);
    if (phrase.words.empty() || phrase.has_any(" total ")) continue;
    std::optional<Heading> heading = classify(name, Role::demands);
    if (is_among(phrase.words[0], " bandwidth bw capacity ") ||
        factor_of(Field::rate, squashed(name))) {
      if (!rate) rate = {i, heading_for(Field::rate, name)};
      if (rate->index == i && heading) rate->heading.factor = heading->factor;
    } else if (!count && heading && heading->field == Field::amount && !heading->factor &&
               phrase.has_any(" qty quantity count number circuits ")) {
      count = {i, std::move(*heading)};
    }
  }
  if (!count || !rate) return;
  const std::size_t amount = table.columns[Field::amount]->index;
  if (amount != count->index && amount != rate->index) return;
  std::erase_if(table.alternatives, [&](const Table::Column& column) {
    return column.index == count->index || column.index == rate->index;
  });
  table.columns[Field::amount] = std::move(count);
  table.columns[Field::rate] = std::move(rate);
}

void find_columns(Table& table) {
  table.columns = {};
  table.alternatives.clear();
  for (std::size_t i = 0; i < std::min(table.header.size(), kMostColumns); ++i) {
    std::optional<Heading> heading = heading_of(table.header[i], table.options);
    if (!heading) continue;
    std::optional<Table::Column>& column = table.columns[heading->field];
    if (!column || (column->heading.is_vague && !heading->is_vague)) {
      std::erase_if(table.alternatives, [&](const Table::Column& other) {
        return other.heading.field == heading->field;
      });
      column = {i, std::move(*heading)};
    } else if (column->heading.is_vague == heading->is_vague) {
      table.alternatives.push_back({i, std::move(*heading)});
    }
  }
  if (table.has(Field::amount)) find_count_and_rate(table);
}

std::optional<Table::Kind> kind_of(const Table& table, bool expects_nodes) {
  if (table.has(Field::from) && table.has(Field::to)) {
    // A list of services may give their lengths too.
    const bool is_long = table.surely_has(Field::km);
    if (is_long && !table.has(Field::amount) && !table.has(Field::rate)) return Table::Kind::links;
    return !is_long && table.surely_has(Field::amount) ? Table::Kind::demands : Table::Kind::pairs;
  }
  const bool is_described = table.has(Field::lat) || table.has(Field::y) || table.has(Field::type);
  if ((table.has(Field::id) || table.has(Field::label)) && (is_described || expects_nodes))
    return Table::Kind::nodes;
  return std::nullopt;
}

/// Tests whether the header may be data: "A" and "B" may be column names, or the first link.
bool may_be_data(std::span<const Row> rows, const Table& table) {
  if (table.kind == Table::Kind::nodes) return false;
  const Table::Column& from = *table.columns[Field::from];
  const Table::Column& to = *table.columns[Field::to];
  if (!from.heading.is_vague || !to.heading.is_vague || table.has(Field::km) ||
      table.has(Field::amount))
    return false;
  return std::ranges::any_of(table.header, is_number) ||
         std::ranges::any_of(rows.subspan(1), [&](const Row& row) {
           return std::ranges::count(row.cells, from.heading.text) +
                      std::ranges::count(row.cells, to.heading.text) >
                  0;
         });
}

/// Tests whether the header is a comment: those of edge lists and scenarios often look like one.
bool is_comment(std::span<const Row> rows, char separator) {
  if (separator == 0 || !rows[0].cells[0].starts_with('#')) return false;
  return separator == '\t' || rows.size() < 2 || rows[1].cells.size() < 2 ||
         rows[1].cells[0].starts_with('#') || rows[1].cells[0].starts_with('-');
}

bool mentions_miles(const std::string& text) {
  return Phrase(text).has_any(" miles mileage ") || text.find("(mi)") != text.npos;
}

}  // namespace

std::optional<Table> find_table(Sheet sheet, const ReadOptions& options, bool expects_nodes) {
  const std::vector<Row> rows = first_rows(sheet);
  Table table{std::move(sheet), options};
  // Two columns are tried first. A list of names has one column, but so does a title, or any text
  // that is split at the wrong separator.
  for (const std::size_t least_cells : {2, 1}) {
    for (std::span<const Row> rest = rows; !rest.empty(); rest = rest.subspan(1)) {
      if (count_filled(rest[0]) < least_cells || is_comment(rest, table.sheet.separator)) continue;
      table.header_line = rest[0].line;
      if (!expects_nodes && find_matrix(rest, table)) return table;
      table.header = rest[0].cells;
      find_columns(table);
      const std::optional<Table::Kind> kind = kind_of(table, expects_nodes);
      if (!kind) continue;
      table.kind = *kind;
      if (may_be_data(rest, table)) continue;
      table.mentions_miles =
          mentions_miles(table.sheet.title) ||
          std::ranges::any_of(std::span(rows).first(rows.size() - rest.size()), [](const Row& row) {
            return std::ranges::any_of(row.cells, mentions_miles);
          });
      return table;
    }
    if (!expects_nodes) break;
  }
  return std::nullopt;
}

Table nearest_header(Sheet sheet, const ReadOptions& options) {
  const std::vector<Row> rows = first_rows(sheet);
  Table best{std::move(sheet), options};
  const auto merit = [](const Table& table) {
    const auto is_found = [](const auto& column) { return column.has_value(); };
    return std::pair(std::ranges::count_if(table.columns, is_found),
                     std::min<std::size_t>(table.header.size(), 2));
  };
  Table table = best;
  for (const Row& row : rows) {
    table.header_line = row.line;
    table.header = row.cells;
    find_columns(table);
    if (merit(table) > merit(best)) best = table;
  }
  return best;
}

}  // namespace wdmplan::formats
