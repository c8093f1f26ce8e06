#include "engine/formats/gnpy_services.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/formats/phrase.hpp"
#include "engine/formats/service_list.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

/// Returns the text under a key, or nothing if the value has another shape.
std::string_view text_under(const Value& map, std::string_view key) {
  const auto value = map.is_map() ? map.find(key) : std::nullopt;
  return value && value->is_scalar() ? value->text() : "";
}

/// Returns the items of a list under a key, in the order of their `index`.
std::vector<Value> route_objects(const Value& route, std::string_view key) {
  std::vector<Value> objects;
  if (const auto list = route.find(key); list && list->is_list()) {
    for (const Value object : list->items()) objects.push_back(object);
  }
  std::ranges::stable_sort(
      objects, {}, [](const Value& object) { return parse_integer(text_under(object, "index")); });
  return objects;
}

RouteNames read_explicit_route(const Value& request, Records& records) {
  RouteNames names;
  const auto route = request.find("explicit-route-objects");
  if (!route || !route->is_map()) return names;
  for (const std::string_view key :
       {"route-object-include-exclude", "route-object-exclude-always"}) {
    for (const Value& object : route_objects(*route, key)) {
      const Value hop = object.is_map() ? object.find("num-unnum-hop").value_or(object) : object;
      const std::string_view element = text_under(hop, "node-id");
      if (element.empty()) {
        records.tally(records.location(object.line()), "dropped", "route object",
                      " without a `node-id`");
      } else if (key.ends_with("always") ||
                 text_under(object, "explicit-route-usage").find("exclude") != key.npos) {
        names.avoid_nodes.emplace_back(element);
      } else {
        names.through.push_back(
            {std::string(element), lower_case(text_under(hop, "hop-type")).ends_with("loose")});
      }
    }
  }
  return names;
}

void read_synchronization(const Value& vector, ServiceList& services, Records& records) {
  const Value svec = vector.is_map() ? vector.find("svec").value_or(vector) : vector;
  std::vector<std::string> ids;
  if (const auto list = svec.is_map() ? svec.find("request-id-number") : std::nullopt;
      list && list->is_list()) {
    for (const Value id : list->items()) {
      if (id.is_scalar()) ids.emplace_back(id.text());
    }
  }
  if (ids.empty()) {
    return records.tally(records.location(vector.line()), "dropped", "disjointness constraint",
                         " without a list `request-id-number`");
  }
  const Phrase kind(text_under(svec, "disjointness"));
  const std::string name = ServiceList::name_from(text_under(vector, "synchronization-id"));
  services.add_disjunction({.name = name.empty() ? "synchronization" : name,
                            .line = vector.line(),
                            .is_by_node = kind.has_any(" node "),
                            .is_by_risk = kind.has_any(" srlg ")},
                           std::move(ids));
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
  ServiceList services("request-id", records);
  for (const Value request : root.at("path-request").items()) {
    const Value bandwidth = request.at("path-constraints").at("te-bandwidth");
    fields.line = request.line();
    fields[Field::from] = request.at("source").name();
    fields[Field::to] = request.at("destination").name();
    fields[Field::amount] =
        fmt::format("{}", bandwidth.at("path_bandwidth").number(0, limits::kVolume) / kGiga);
    records.add_demand(fields);
    SharedService service;
    if (std::string id = ServiceList::name_from(text_under(request, "request-id")); !id.empty())
      service.edit().id = std::move(id);
    services.add(request.line(), std::move(service), read_explicit_route(request, records));
    if (has_fixed_frequency(bandwidth))
      records.tally(records.location(request.line()), "dropped the fixed frequency of", "request",
                    "");
  }
  if (const auto groups = root.find("synchronization"); groups && groups->is_list()) {
    for (const Value group : groups->items()) read_synchronization(group, services, records);
  }
  services.finish();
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
}

}  // namespace wdmplan::formats
