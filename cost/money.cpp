#include "cost/money.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>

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

}  // namespace wdmplan
