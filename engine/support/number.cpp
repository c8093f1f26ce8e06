#include "engine/support/number.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace wdmplan {
namespace {

template <class T>
std::optional<T> parse_all(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  T value{};
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || stop != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  const auto number = parse_all<double>(text);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  if (const auto integer = parse_all<std::int64_t>(text)) return integer;
  const auto number = parse_number(text);
  if (!number || *number != std::trunc(*number) || std::abs(*number) > 0x1p53) return std::nullopt;
  return static_cast<std::int64_t>(*number);
}

std::optional<ParsedMoney> parse_money(std::string_view text) {
  const auto number = parse_number(text);
  if (!number || std::abs(*number) > Money::limit().to_double()) return std::nullopt;
  if (*number == 0) return ParsedMoney{};

  const std::size_t e = text.find_first_of("eE");
  const std::int64_t exponent = e == text.npos ? 0 : parse_integer(text.substr(e + 1)).value_or(0);
  std::string digits(text.substr(0, e));
  digits.erase(0, digits.find_first_not_of("+-"));
  const std::size_t point = std::min(digits.find('.'), digits.size());
  digits.erase(point, 1);

  // The digits before `cut` give the amount in millionths; the digit at `cut` decides the rounding.
  const std::int64_t cut = static_cast<std::int64_t>(point) + exponent + 6;
  if (cut < 0) return ParsedMoney{Money(), true};
  digits.resize(std::max<std::size_t>(digits.size(), cut + 1), '0');
  std::int64_t micros = 0;
  for (std::int64_t i = 0; i < cut; ++i) micros = 10 * micros + (digits[i] - '0');
  if (digits[cut] >= '5') ++micros;
  return ParsedMoney{Money::from_micros(*number < 0 ? -micros : micros),
                     digits.find_first_not_of('0', cut) != std::string::npos};
}

}  // namespace wdmplan
