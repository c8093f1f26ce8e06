#include "engine/formats/options.hpp"

namespace wdmplan::formats {
namespace {

constexpr auto kUnits = std::to_array<Named<double>>({{"km", 1}, {"m", 1e-3}, {"mi", 1.609344}});
constexpr auto kMarks = std::to_array<Named<char>>({{"point", '.'}, {"comma", ','}});
constexpr auto kCoordinates = std::to_array<Named<Coordinates>>(
    {{"degrees", Coordinates::degrees}, {"planar", Coordinates::planar}});

constexpr auto kSheetUses = std::to_array<Named<SheetUse>>({{"nodes", SheetUse::nodes},
                                                            {"links", SheetUse::links},
                                                            {"demands", SheetUse::demands},
                                                            {"nothing", SheetUse::nothing}});

SheetOptions read_sheet_options(const Value& value) {
  SheetOptions options;
  if (const auto use = value.find("as")) options.use = use->row_of(kSheetUses).value;
  if (const auto unit = value.find("length_unit")) options.km_per_unit = unit->row_of(kUnits).value;
  if (const auto mark = value.find("decimal")) options.decimal_mark = mark->row_of(kMarks).value;
  if (const auto columns = value.find("columns")) {
    columns->allow_keys(names_of(kFields));
    for (const auto& [name, field] : kFields) {
      if (columns->has(name))
        options.columns[field] = columns->find(name) ? columns->at(name).name() : "";
    }
  }
  return options;
}

void overlay(const SheetOptions& sheet, ReadOptions& options) {
  if (sheet.km_per_unit) options.km_per_unit = sheet.km_per_unit;
  if (sheet.decimal_mark) options.decimal_mark = sheet.decimal_mark;
  for (const auto& [name, field] : kFields) {
    if (sheet.columns[field]) options.columns[field] = sheet.columns[field];
  }
}

void add_sheets(const Value& value, ReadOptions& options) {
  const auto sheets = value.find("sheets");
  if (!sheets) return;
  for (const auto& [title, entry] : sheets->members()) {
    if (options.find_sheet(title) != nullptr)
      entry.fail("the sheet " + in_quotes(title) +
                 " has options under `network` too; keep one set");
    entry.allow_keys({"as", "columns", "decimal", "length_unit"});
    options.sheets.push_back(read_sheet_options(entry));
    options.sheets.back().title = title;
  }
}

}  // namespace

Words ReadOptions::keys(Role role) {
  Words keys{"sheet", "sheets", "columns", "decimal"};
  if (role == Role::network) keys.insert(keys.end(), {"length_unit", "pair", "coordinates"});
  return keys;
}

ReadOptions ReadOptions::of(const Value& value, Role role) {
  ReadOptions options{.role = role};
  if (!value.is_map()) return options;
  overlay(read_sheet_options(value), options);
  if (const auto pair = value.find("pair")) options.pairs_links = pair->boolean();
  if (const auto kind = value.find("coordinates"))
    options.coordinates = kind->row_of(kCoordinates).value;
  if (const auto sheet = value.find("sheet")) options.sheet = sheet->name();
  add_sheets(value, options);
  return options;
}

void ReadOptions::add_own_demands(const Value& demands) {
  own_demands = read_sheet_options(demands);
  if (const auto title = demands.find("sheet")) own_demands->title = title->name();
  add_sheets(demands, *this);
}

const SheetOptions* ReadOptions::find_sheet(std::string_view title) const {
  const auto entry = std::ranges::find(sheets, title, &SheetOptions::title);
  return entry == sheets.end() ? nullptr : &*entry;
}

ReadOptions ReadOptions::for_sheet(std::string_view title, Role as) const {
  ReadOptions options = *this;
  options.role = as;
  if (as == Role::demands && own_demands) overlay(*own_demands, options);
  if (const SheetOptions* own = find_sheet(title)) overlay(*own, options);
  return options;
}

}  // namespace wdmplan::formats
