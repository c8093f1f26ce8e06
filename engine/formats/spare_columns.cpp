#include "engine/formats/spare_columns.hpp"

#include <fmt/core.h>

#include "engine/formats/cells.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/table_numbers.hpp"
#include "engine/formats/table_rows.hpp"

namespace wdmplan::formats {
namespace {

bool names_a_service(std::string_view name) {
  constexpr std::string_view kSubjects = " service svc circuit ckt order request connection ";
  constexpr std::string_view kTags = " id no nr num number ref reference code name ";
  const Phrase phrase(name);
  if (phrase.words.size() == 1) {
    return phrase.has_any(kSubjects) ||
           phrase.has_any(
               " id uid ref reference name label code serviceid circuitid orderid demandid ");
  }
  return !phrase.words.empty() && is_among(phrase.words.back(), kTags) &&
         (phrase.has_any(kSubjects) ||
          phrase.has_any(" demand route lightpath trail wave contract "));
}

bool may_be_amount(const std::string& name) {
  const Phrase phrase(name);
  if (phrase.words.empty() || is_gnpy_setting(name) || classify(name, Role::demands) ||
      names_a_service(name))
    return false;
  if (phrase.has_any(" capacity bandwidth bw ")) return true;
  return !may_change_design(name, Table::Kind::demands) &&
         !phrase.has_any(
             " id no nr row index unnamed date month day zip lat lon latitude longitude ") &&
         squashed(name) != "year";
}

/// Returns the columns that may be amounts by their names, and hold numbers in their first rows.
std::vector<std::size_t> find_number_columns(const Table& table) {
  constexpr std::size_t kMostRows = 100;
  std::vector<std::size_t> columns;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    const auto is_it = [i](const auto& column) { return column && column->index == i; };
    if (std::ranges::none_of(table.columns, is_it) && may_be_amount(table.header[i]))
      columns.push_back(i);
  }
  if (columns.empty()) return columns;
  std::vector<int> lead_of_numbers(table.header.size());
  std::size_t rows = 0;
  for_each_data_row(table, [&](const TableRow& row) {
    for (const std::size_t i : columns) {
      const std::string_view cell = cell_at(row.cells, i);
      if (!cell.empty() && !is_dash(cell))
        lead_of_numbers[i] += is_quantity(cell, Field::amount) ? 1 : -1;
    }
    return ++rows < kMostRows;
  });
  std::erase_if(columns, [&](std::size_t i) { return lead_of_numbers[i] <= 0; });
  return columns;
}

}  // namespace

bool is_gnpy_setting(std::string_view name) {
  return name.starts_with("routing:") || name.starts_with("System:");
}

std::optional<std::size_t> find_service_ids(const Table& demands) {
  const std::optional<std::string>& chosen = demands.options.columns[Field::id];
  if (chosen && chosen->empty()) return std::nullopt;
  if (demands.surely_has(Field::id)) return demands.columns[Field::id]->index;
  // "Service ID" tells rows apart better than "Service" or "Service Name" does.
  auto column = std::ranges::find_if(demands.header, [](const std::string& name) {
    return names_a_service(name) &&
           Phrase(name).has_any(" id no nr num number ref reference serviceid circuitid ");
  });
  if (column == demands.header.end())
    column = std::ranges::find_if(demands.header, names_a_service);
  if (column == demands.header.end()) return std::nullopt;
  return column - demands.header.begin();
}

bool may_change_design(std::string_view name, Table::Kind kind) {
  if (is_gnpy_setting(name)) return false;
  const Phrase phrase(name);
  if (phrase.has_any(" max min via sla rtt hop hops usd eur gbp fee rent rental mrc nrc iru bw "
                     "fibers fibres pairs strands duct ducts loss osnr reach status ") ||
      phrase.has_stem(" price cost lease capex opex maximum minimum limit constraint path backup "
                      "protect unprotect divers disjoint restor resilien redundan latenc delay "
                      "avoid exclu availab capacit bandwidth attenuation existing installed spare "
                      "priorit opaque regen risk srlg conduit maxkm maxlat maxhop fibercount ") ||
      (phrase.has_any(" fiber fibre strand pair ") &&
       phrase.has_any(" count no num number qty ")) ||
      name.find('$') != name.npos || name.find("€") != name.npos)
    return true;
  if (kind == Table::Kind::demands)
    return phrase.has_any(" route routing working include through split ");
  return phrase.has_any(" wavelengths channels lambdas traffic demand amount volume ");
}

void guess_amount(Table& demands, Records& records) {
  if (demands.has(Field::amount) || demands.options.columns[Field::amount]) return;
  const std::vector<std::size_t> columns = find_number_columns(demands);
  if (columns.empty()) return;
  const std::string cure =
      "set `demands.columns.amount` to a column, or to null for one unit a row";
  if (columns.size() > 1) {
    Words names;
    for (const std::size_t i : columns) names.emplace_back(demands.header[i]);
    records.fail(demands.header_line,
                 fmt::format("any of the columns {} could be the amount; {}", listed(names), cure));
  }
  const std::string& name = demands.header[columns.front()];
  demands.columns[Field::amount] = {columns.front(), heading_for(Field::amount, name)};
  records.warn(records.location(demands.header_line),
               fmt::format("{} is taken as the amount, since no other column could be; {}",
                           in_quotes(name), cure));
}

}  // namespace wdmplan::formats
