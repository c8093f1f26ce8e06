#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace wdmplan {

/// A price in 64-bit fixed point: millionths of the catalog's currency unit.
///
/// Arithmetic is not checked for overflow. Instead, each problem's constructor rejects input whose
/// most expensive plan would exceed `Money::limit()`.
class Money {
 public:
  static constexpr std::int64_t kMicrosPerUnit = 1'000'000;

  constexpr Money() = default;
  static constexpr Money from_micros(std::int64_t micros) { return Money(micros); }
  static constexpr Money from_units(std::int64_t units) { return Money(units * kMicrosPerUnit); }
  /// Rounds to the nearest millionth. The value must lie within `limit()`.
  static Money from_double(double units);
  /// Returns the largest sum allowed. An eighth of it can still be added without overflow.
  static constexpr Money limit() { return from_units(8'000'000'000'000); }

  [[nodiscard]] constexpr std::int64_t micros() const { return micros_; }
  [[nodiscard]] constexpr double to_double() const {
    return static_cast<double>(micros_) / kMicrosPerUnit;
  }
  /// Formats the exact decimal, without trailing zeros: "35360", "0.024".
  [[nodiscard]] std::string to_string() const;
  /// Multiplies by a measured quantity, such as a length, and rounds to the nearest millionth.
  [[nodiscard]] Money scaled(double factor) const;

  constexpr Money& operator+=(Money other) { return *this = *this + other; }
  constexpr Money& operator-=(Money other) { return *this = *this - other; }
  friend constexpr Money operator+(Money a, Money b) { return Money(a.micros_ + b.micros_); }
  friend constexpr Money operator-(Money a, Money b) { return Money(a.micros_ - b.micros_); }
  friend constexpr Money operator*(std::int64_t count, Money a) { return Money(count * a.micros_); }
  friend constexpr auto operator<=>(Money, Money) = default;

 private:
  constexpr explicit Money(std::int64_t micros) : micros_(micros) {}

  std::int64_t micros_ = 0;
};

/// Rounds a lower bound, given in millionths, up to a multiple of `divisor`. A small tolerance
/// keeps floating-point error in the bound from raising it by a whole multiple.
Money round_up(double micros, Money divisor);

/// Throws std::overflow_error, with a message for the user, if the total amount of traffic or the
/// cost of the most expensive plan exceeds `Money::limit()`.
void require_within_limit(double amount, double dearest_plan, const char* units);

}  // namespace wdmplan
