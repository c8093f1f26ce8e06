#pragma once

#include <string>
#include <string_view>

namespace wdmplan::formats {

/// The part of a workbook cell's number format that changes what its number means.
struct NumberFormat {
  /// Interprets a format by its id if it is built in, and otherwise by its code, such as `0.0
  /// "mi"`.
  static NumberFormat of(std::string_view id, std::string_view code);

  /// Returns a saved number as the sheet shows it, but not rounded: "290 mi".
  [[nodiscard]] std::string show(const std::string& number) const;

  bool is_date = false;
  std::string unit;    ///< Of length or traffic.
  double divisor = 1;  ///< Each comma after the digits shows the number in thousands.
};

}  // namespace wdmplan::formats
