#pragma once

#include "engine/document/value.hpp"
#include "engine/formats/fields.hpp"

namespace wdmplan::formats {

enum class Coordinates { degrees, planar, unstated };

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

  /// Returns the keys of a `network` or `demands` map that are reading options.
  static Words keys(Role role);
  /// Reads the options from those keys, if the value is a map.
  static ReadOptions of(const Value& value, Role role);

  friend bool operator==(const ReadOptions&, const ReadOptions&) = default;
};

}  // namespace wdmplan::formats
