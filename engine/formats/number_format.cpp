// Interprets number formats as in ECMA-376, part 1, 18.8.30 and 18.8.31.

#include "engine/formats/number_format.hpp"

#include <fmt/core.h>

#include "engine/formats/cells.hpp"
#include "engine/formats/units.hpp"
#include "engine/support/number.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::formats {
namespace {

struct FormatCode {
  std::string symbols;  ///< In lower case.
  std::string literal;
};

/// Splits the section for positive numbers, and drops its colours, conditions and padding.
FormatCode split_format(std::string_view code) {
  FormatCode parts;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
      if (code[i] == '"') parts.literal += code.substr(i + 1, end - i - 1);
      i = end;
    } else if (code[i] == '\\') {
      parts.literal += code.substr(++i, 1);
    } else if (code[i] == '_' || code[i] == '*') {
      ++i;
    } else if (code[i] != ' ') {
      parts.symbols += lower_case(code.substr(i, 1));
    }
  }
  return parts;
}

}  // namespace

NumberFormat NumberFormat::of(std::string_view id, std::string_view code) {
  if (code.empty()) {
    const std::int64_t n = parse_integer(id).value_or(0);
    return {.is_date = (n >= 14 && n <= 22) || (n >= 27 && n <= 36) || (n >= 45 && n <= 47) ||
                       (n >= 50 && n <= 58)};
  }
  auto [symbols, literal] = split_format(code);
  if (symbols.find_first_of("ymdhs") != symbols.npos && symbols.find('#') == symbols.npos &&
      symbols != "standard")
    return {.is_date = true};
  NumberFormat format{.unit = std::string(trimmed(literal))};
  for (; symbols.ends_with(','); symbols.pop_back()) format.divisor *= 1000;
  const std::string example = "1 " + format.unit;
  const bool is_unit = !quantity_in(example, Field::km).unit.empty() ||
                       !quantity_in(example, Field::max_ms).unit.empty() ||
                       !quantity_in(example, Field::amount).unit.empty();
  // The M of `0,,"M"` stands for millions.
  if (!is_unit || (format.divisor > 1 && format.unit.size() == 1)) return {};
  return format;
}

std::string NumberFormat::show(const std::string& number) const {
  if (is_date) return std::string(kDateCell);
  const std::optional<double> value = unit.empty() ? std::nullopt : parse_number(number);
  return value ? fmt::format("{} {}", *value / divisor, unit) : number;
}

}  // namespace wdmplan::formats
