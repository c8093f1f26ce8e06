#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "cost/money.hpp"

namespace wdmplan {

// Each function takes a whole text in decimal or exponent notation, whatever the locale.

/// Empty unless the text is a finite number.
std::optional<double> parse_number(std::string_view text);

/// Also takes "40.0" and "1e3", as scripts and spreadsheets write them.
std::optional<std::int64_t> parse_integer(std::string_view text);

struct ParsedMoney {
  Money money;
  bool rounded = false;  ///< The text was finer than a millionth.
};

/// Works on the digits, so no binary fraction comes between. Empty beyond `Money::limit()`.
std::optional<ParsedMoney> parse_money(std::string_view text);

}  // namespace wdmplan
