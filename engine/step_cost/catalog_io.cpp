#include "engine/step_cost/catalog_io.hpp"

#include <fmt/core.h>

#include "engine/io/limits.hpp"

namespace wdmplan::step_cost {
namespace {

/// Calls `visit(key, field)` for each field of a catalog.
template <class MaybeConstCatalog, class Visit>
void for_each_field(MaybeConstCatalog& catalog, const Visit& visit) {
  visit("wavelengths", catalog.wavelengths);
  visit("module_size", catalog.module_size);
  visit("max_fibers", catalog.max_fibers);
  visit("transponder", catalog.transponder);
  visit("protection_switch", catalog.protection_switch);
  visit("oxc_base", catalog.oxc_base);
  visit("oxc_upgrade", catalog.oxc_upgrade);
  visit("fiber", catalog.fiber);
  visit("fiber_per_km", catalog.fiber_per_km);
}

void read_field(const Value& value, Money& price, Remarks& remarks) {
  price = value.price(remarks);
}

void read_field(const Value& value, std::int64_t& size, Remarks& /*remarks*/) {
  size = value.integer(1, limits::kFiberSize);
}

void read_field(const Value& value, std::optional<std::int64_t>& limit, Remarks& remarks) {
  if (!value.is_null()) read_field(value, limit.emplace(), remarks);
}

std::string show(Money price) {
  return price.to_string();
}

std::string show(std::optional<std::int64_t> size) {
  return size ? std::to_string(*size) : "unlimited";
}

}  // namespace

Catalog read_catalog(const std::optional<Value>& map, Remarks& remarks) {
  Catalog catalog;
  Words keys;
  for_each_field(catalog, [&](std::string_view key, const auto&) { keys.push_back(key); });
  if (map) map->allow_keys(keys);

  std::string defaults;
  for_each_field(catalog, [&](std::string_view key, auto& field) {
    if (map && map->has(key)) {
      read_field(map->at(key), field, remarks);
    } else {
      defaults += fmt::format("{}{} {}", defaults.empty() ? "" : ", ", key, show(field));
    }
  });
  if (!defaults.empty()) remarks.assumptions.push_back("catalog defaults: " + defaults);
  return catalog;
}

void write_catalog(JsonWriter& json, const Catalog& catalog) {
  json.key("catalog").open_object();
  for_each_field(catalog,
                 [&](std::string_view key, const auto& field) { json.member(key, field); });
  json.close();
}

}  // namespace wdmplan::step_cost
