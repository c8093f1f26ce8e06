#include "engine/formats/gnpy_services.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/support/limits.hpp"

namespace wdmplan::formats {
namespace {

void ignore_disjointness(std::size_t line, Records& records) {
  records.tally(records.location(line), "dropped", "disjointness constraint",
                ", so those services may share links; for two disjoint paths, set `protection`");
}

void ignore_explicit_route(std::size_t line, Records& records) {
  records.tally(records.location(line), "dropped", "explicit route",
                "; to keep one, give its demand a `path` in a scenario");
}

bool has_explicit_route(const Value& request) {
  const auto route = request.find("explicit-route-objects");
  if (!route || !route->is_map()) return false;
  return std::ranges::any_of(route->members(), [](const auto& member) {
    const Value& hops = member.second;
    return hops.is_list() && hops.items().begin() != hops.items().end();
  });
}

bool has_fixed_frequency(const Value& bandwidth) {
  const auto slots = bandwidth.find("effective-freq-slot");
  if (!slots || !slots->is_list()) return false;
  for (const Value slot : slots->items()) {
    if (const auto centre = slot.is_map() ? slot.find("N") : std::nullopt;
        centre && centre->is_scalar() && centre->text() != "null")
      return true;
  }
  return false;
}

}  // namespace

std::string_view gnpy_site_of(std::string_view uid) {
  for (const std::string_view prefix : {"roadm ", "roadm_", "trx ", "trx_"}) {
    if (uid.starts_with(prefix) && uid.size() > prefix.size()) return uid.substr(prefix.size());
  }
  return uid;
}

void read_gnpy_requests(const Value& root, Records& records) {
  constexpr double kGiga = 1e9;
  Fields fields;
  for (const Value request : root.at("path-request").items()) {
    const Value bandwidth = request.at("path-constraints").at("te-bandwidth");
    fields.line = request.line();
    fields[Field::from] = request.at("source").name();
    fields[Field::to] = request.at("destination").name();
    fields[Field::amount] =
        fmt::format("{}", bandwidth.at("path_bandwidth").number(0, limits::kVolume) / kGiga);
    records.add_demand(fields);
    if (has_explicit_route(request)) ignore_explicit_route(request.line(), records);
    if (has_fixed_frequency(bandwidth))
      records.tally(records.location(request.line()), "dropped the fixed frequency of", "request",
                    "");
  }
  if (const auto groups = root.find("synchronization"); groups && groups->is_list()) {
    for (const Value group : groups->items()) ignore_disjointness(group.line(), records);
  }
  records.matrix.is_in_gbps = true;
  records.matrix.lists_services = true;
  for (Matrix::Name& name : records.matrix.names) name.other_spelling = gnpy_site_of(name.text);
  records.assume(
      "each request's `path_bandwidth` is its volume in Gbit/s; its transceiver is not used");
}

void note_gnpy_services(const Table& table, Records& records) {
  const auto column = [&table](std::string_view name) -> std::size_t {
    return std::ranges::find(table.header, name, squashed) - table.header.begin();
  };
  const std::optional<Table::Column>& amount = table.columns[Field::amount];
  const bool has_bandwidth = amount && squashed(amount->heading.text).starts_with("pathbandwidth");
  if (!has_bandwidth && column("trxtype") == table.header.size()) return;
  records.matrix.lists_services = true;
  if (has_bandwidth) records.matrix.is_in_gbps = true;

  const std::size_t disjoint = column("routingdisjointfrom");
  const std::size_t path = column("routingpath");
  table.sheet.for_each_row([&](std::size_t line, Sheet::Cells cells) {
    const auto is_filled = [&](std::size_t i) {
      return line > table.header_line && i < std::min(cells.size(), table.header.size()) &&
             !cells[i].empty();
    };
    if (is_filled(disjoint)) ignore_disjointness(line, records);
    if (is_filled(path)) ignore_explicit_route(line, records);
    return true;
  });
}

}  // namespace wdmplan::formats
