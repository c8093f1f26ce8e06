#pragma once

#include "engine/document/value.hpp"
#include "engine/formats/fields.hpp"

namespace wdmplan::formats {

enum class Coordinates { degrees, planar, unstated };

/// What a workbook's sheet is read as.
enum class SheetUse { nodes, links, demands, nothing };

/// The options that can differ from sheet to sheet.
struct SheetOptions {
  std::string title;
  std::optional<SheetUse> use;
  std::optional<double> km_per_unit;
  std::optional<char> decimal_mark;
  PerField<std::optional<std::string>> columns;

  friend bool operator==(const SheetOptions&, const SheetOptions&) = default;
};

/// A scenario's options for reading a file. Each resolves something that a file may leave
/// ambiguous.
struct ReadOptions {
  Role role = Role::network;
  std::optional<double> km_per_unit;
  std::optional<bool> pairs_links;
  Coordinates coordinates = Coordinates::unstated;
  std::optional<char> decimal_mark;
  std::string sheet;
  PerField<std::optional<std::string>> columns;  ///< An empty name leaves the field out.
  std::vector<SheetOptions> sheets;
  /// For the demand sheet of a network's workbook; its title is empty unless the user chose one.
  /// Nothing if the demands come from elsewhere.
  std::optional<SheetOptions> own_demands = SheetOptions{};

  /// Returns the keys of a `network` or `demands` map that are reading options.
  static Words keys(Role role);
  /// Reads the options from those keys, if the value is a map.
  static ReadOptions of(const Value& value, Role role);

  /// Takes the options of a `demands` map that names no file, for the workbook's own demand sheet.
  void add_own_demands(const Value& demands);
  /// Returns the entry of `sheets` for a title, or null.
  [[nodiscard]] const SheetOptions* find_sheet(std::string_view title) const;
  /// Returns the options for reading one sheet as a part of the network, or as demands.
  [[nodiscard]] ReadOptions for_sheet(std::string_view title, Role as) const;

  friend bool operator==(const ReadOptions&, const ReadOptions&) = default;
};

}  // namespace wdmplan::formats
