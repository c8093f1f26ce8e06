#include "engine/formats/service_columns.hpp"

#include <fmt/core.h>

#include <limits>

#include "engine/formats/cells.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/spare_columns.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::formats {
namespace {

bool is_gnpy_column(const Table& table, Field field) {
  return table.has(field) && is_gnpy_setting(table.columns[field]->heading.text);
}

}  // namespace

ServiceColumns::ServiceColumns(const Table& table, const std::vector<std::size_t>& tag_columns,
                               RuleCells& cells, Records& records)
    : table_(table),
      cells_(cells),
      records_(records),
      id_column_(find_service_ids(table)),
      list_(id_column_ ? table.header[*id_column_] : "", records) {
  has_rules_ = std::ranges::any_of(kFields, [&table](const Named<Field>& field) {
    return is_service_rule(field.value) && table.has(field.value);
  });
  // Tags are a map, so two columns of one name need two names.
  std::set<std::string> names;
  if (id_column_) names.insert(table.header[*id_column_]);
  tag_columns_.reserve(tag_columns.size());
  for (const std::size_t index : tag_columns) {
    std::string name = table.header[index];
    for (std::size_t n = index + 1; !names.insert(name).second; ++n)
      name = fmt::format("{}({})", table.header[index], n);
    tag_columns_.push_back({index, std::move(name)});
  }
}

void ServiceColumns::read(const TableRow& row) {
  if (!id_column_ && !has_rules_ && tag_columns_.empty()) return;
  Service service;
  service.id = id_of(row);
  RouteNames route;
  if (has_rules_) {
    read_rules(row, service);
    read_partners(row, service.id);
    route = route_of(row);
  }
  for (const auto& [index, name] : tag_columns_) {
    if (index >= row.cells.size()) break;
    const std::string_view cell = row.cells[index];
    if (!cell.empty() && cell != kDateCell && cell != kUnsavedFormula)
      service.tags.emplace_back(name, cell);
  }
  list_.add(row.line, shared(std::move(service)), std::move(route));
}

std::string ServiceColumns::id_of(const TableRow& row) {
  const std::string_view cell = id_column_ ? cell_at(row.cells, *id_column_) : "";
  if (cell.empty() || is_dash(cell)) return "";
  std::string id = is_faulty_cell(cell) ? "" : ServiceList::name_from(cell);
  if (id.empty())
    records_.tally(records_.location(row.line), "ignored the id of", "row",
                   ", which is a date, an error or too long; enter it as text");
  return id;
}

void ServiceColumns::read_rules(const TableRow& row, Service& service) {
  constexpr double kAboveZero = std::numeric_limits<double>::min();
  service.protection = cells_.protection(row);
  service.max_km = cells_.number(row, Field::max_km, kAboveZero, limits::kKm);
  service.max_ms = cells_.number(row, Field::max_ms, kAboveZero, limits::kMs);
  service.max_hops = cells_.count(row, Field::max_hops, 1, limits::kNodes);
  service.may_split = cells_.yes_or_no(row, Field::split).value_or(true);
  const std::string_view group = cells_.text(row, Field::diverse);
  if (group.empty()) return;
  // A mere yes would put unrelated services into one group.
  if (!is_among(lower_case(group), " yes y n true link node srlg "))
    service.diverse = ServiceList::name_from(group);
  if (service.diverse.empty()) cells_.reject(row, Field::diverse, "the name of a group");
}

RouteNames ServiceColumns::route_of(const TableRow& row) {
  RouteNames route{.avoid_links = std::string(cells_.text(row, Field::avoid_links)),
                   .path = std::string(cells_.text(row, Field::path)),
                   .backup = std::string(cells_.text(row, Field::backup))};
  if (const std::string_view nodes = cells_.text(row, Field::avoid_nodes); !nodes.empty())
    route.avoid_nodes.emplace_back(nodes);
  if (const std::string_view hops = cells_.text(row, Field::through); !hops.empty()) {
    // GNPy takes a path as loose unless its row says no.
    const bool is_loose =
        cells_.yes_or_no(row, Field::loose).value_or(is_gnpy_column(table_, Field::through));
    route.through.push_back({std::string(hops), is_loose});
  }
  return route;
}

void ServiceColumns::read_partners(const TableRow& row, const std::string& id) {
  const Words partners = split_at(cells_.text(row, Field::diverse_from), ";|\n");
  if (partners.empty()) return;
  // GNPy turns each cell into one disjunction of the kind "node link".
  const bool is_gnpy = is_gnpy_column(table_, Field::diverse_from);
  list_.add_disjunction({.name = id.empty() ? fmt::format("line {}", row.line) : id,
                         .line = row.line,
                         .is_by_node = is_gnpy,
                         .is_by_risk = !is_gnpy,
                         .entries = {records_.matrix.entries.size() - 1}},
                        {partners.begin(), partners.end()});
}

/// Lets the rows that have the same tags and nothing else share one service, to save memory.
SharedService ServiceColumns::shared(Service service) {
  constexpr std::size_t kMostRemembered = 10'000;
  SharedService result;
  if (!service.id.empty() || service.protection || service.has_route_rules()) {
    result.edit() = std::move(service);
    return result;
  }
  if (service.tags.empty()) return result;
  std::string key;
  for (const auto& [name, text] : service.tags)
    key.append(name).append(1, '\0').append(text).append(1, '\0');
  if (const auto known = by_tags_.find(key); known != by_tags_.end()) return known->second;
  result.edit() = std::move(service);
  if (by_tags_.size() < kMostRemembered) by_tags_.emplace(std::move(key), result);
  return result;
}

void ServiceColumns::finish() {
  if (!list_.finish()) return;
  records_.matrix.lists_services = !list_.has_both_directions();
  records_.assume("each row with an id is a service of its own, and is added to no other");
}

}  // namespace wdmplan::formats
