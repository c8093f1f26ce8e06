#include "cost/money.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

namespace wdmplan {

Money Money::from_double(double units) {
  // Scaling the whole part as an integer keeps it exact beyond a double's 53 bits.
  const double whole = std::trunc(units);
  return from_units(static_cast<std::int64_t>(whole)) +
         Money(std::llround((units - whole) * kMicrosPerUnit));
}

std::string Money::to_string() const {
  const std::int64_t size = std::abs(micros_);
  std::string text = fmt::format("{}{}.{:06}", micros_ < 0 ? "-" : "", size / kMicrosPerUnit,
                                 size % kMicrosPerUnit);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

Money Money::scaled(double factor) const {
  return Money(std::llround(static_cast<double>(micros_) * factor));
}

Money round_up(double micros, Money divisor) {
  constexpr double kMargin = 1e-9;
  const double multiples = std::clamp(micros, 0.0, static_cast<double>(Money::limit().micros())) /
                           static_cast<double>(divisor.micros());
  return static_cast<std::int64_t>(std::ceil(multiples * (1 - kMargin) - kMargin)) * divisor;
}

void require_within_limit(double amount, double dearest_plan, const char* units) {
  const double limit = Money::limit().to_double();
  if (amount <= limit && dearest_plan <= limit) return;
  throw std::overflow_error(
      fmt::format("at these prices, {:.0f} {} (rounded up to whole equipment) could cost more than "
                  "the limit of {:.0e}; use a larger "
                  "currency unit in the catalog, or scale the demands with `unit` or `total`",
                  amount, units, limit));
}

}  // namespace wdmplan
