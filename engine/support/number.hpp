#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "cost/money.hpp"

namespace wdmplan {

// Each function parses a whole text in decimal or exponent notation, whatever the locale.

/// Returns nothing unless the text is a finite number.
std::optional<double> parse_number(std::string_view text);

/// Also accepts "40.0" and "1e3", as scripts and spreadsheets write integers.
std::optional<std::int64_t> parse_integer(std::string_view text);

struct ParsedMoney {
  Money money;
  bool rounded = false;  ///< The text had more than six decimals.
};

/// Parses the decimal digits directly, to avoid floating-point error. Returns nothing for an amount
/// beyond `Money::limit()`.
std::optional<ParsedMoney> parse_money(std::string_view text);

}  // namespace wdmplan
