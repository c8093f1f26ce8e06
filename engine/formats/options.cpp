#include "engine/formats/options.hpp"

namespace wdmplan::formats {
namespace {

constexpr auto kUnits = std::to_array<Named<double>>({{"km", 1}, {"m", 1e-3}, {"mi", 1.609344}});
constexpr auto kMarks = std::to_array<Named<char>>({{"point", '.'}, {"comma", ','}});
constexpr auto kCoordinates = std::to_array<Named<Coordinates>>(
    {{"degrees", Coordinates::degrees}, {"planar", Coordinates::planar}});

}  // namespace

Words ReadOptions::keys(Role role) {
  Words keys{"sheet", "columns", "decimal"};
  if (role == Role::network) keys.insert(keys.end(), {"length_unit", "pair", "coordinates"});
  return keys;
}

ReadOptions ReadOptions::of(const Value& value, Role role) {
  ReadOptions options{.role = role};
  if (!value.is_map()) return options;
  if (const auto unit = value.find("length_unit")) options.km_per_unit = unit->row_of(kUnits).value;
  if (const auto pair = value.find("pair")) options.pairs_links = pair->boolean();
  if (const auto kind = value.find("coordinates"))
    options.coordinates = kind->row_of(kCoordinates).value;
  if (const auto mark = value.find("decimal")) options.decimal_mark = mark->row_of(kMarks).value;
  if (const auto sheet = value.find("sheet")) options.sheet = sheet->name();
  if (const auto columns = value.find("columns")) {
    columns->allow_keys(names_of(kFields));
    for (const auto& [name, field] : kFields) {
      if (columns->has(name))
        options.columns[field] = columns->find(name) ? columns->at(name).name() : "";
    }
  }
  return options;
}

}  // namespace wdmplan::formats
