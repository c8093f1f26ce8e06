#pragma once

#include "engine/formats/fields.hpp"

namespace wdmplan::formats {

/// Returns the factor that converts a unit of the field to km, ms, Gbit/s or ps/√km. The unit is
/// written as by `squashed`.
std::optional<double> factor_of(Field field, std::string_view unit);

/// A cell's number, and the unit after it.
struct Quantity {
  std::string_view number;
  std::string_view unit;  ///< Empty if the cell has no unit of the field.
  double factor = 1;
};

/// Splits a cell such as "50 mi" or "100GE". A signal's name, such as "OTU4", gives its Gbit/s.
Quantity quantity_in(std::string_view cell, Field field);

}  // namespace wdmplan::formats
