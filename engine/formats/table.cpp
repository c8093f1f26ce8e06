// Finds the header row of a sheet, and decides whether the sheet holds nodes, links or demands.

#include "engine/formats/table.hpp"

#include "engine/formats/matrix_header.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/rule_headings.hpp"
#include "engine/formats/units.hpp"

namespace wdmplan::formats {
namespace {

constexpr std::size_t kMostColumns = 200;

std::optional<Heading> heading_of(const std::string& name, const ReadOptions& options) {
  for (const auto& [key, field] : kFields) {
    const std::optional<std::string>& chosen = options.columns[field];
    if (chosen && !chosen->empty() && lower_case(*chosen) == lower_case(name))
      return is_fiber_term(field) || is_service_rule(field) ? rule_heading_for(field, name)
                                                            : heading_for(field, name);
  }
  std::optional<Heading> heading = classify(name, options.role);
  if (!heading) heading = classify_rule(name);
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
      // "A" and "B" may be nodes of a matrix, and not the columns of the ends.
      if (kind == Table::Kind::pairs && !table.surely_has(Field::from) && !table.has(Field::km) &&
          !table.has(Field::amount) && !expects_nodes && find_unusual_matrix(rest, table))
        return table;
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
  for (std::span<const Row> rest = rows; !rest.empty() && !expects_nodes; rest = rest.subspan(1)) {
    table.header_line = rest[0].line;
    if (find_unusual_matrix(rest, table)) return table;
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
