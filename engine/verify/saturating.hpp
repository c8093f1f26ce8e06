#pragma once

#include <cassert>
#include <cstdint>
#include <limits>

#include "cost/money.hpp"

// Saturating arithmetic. A plan file may hold any numbers, so sums and products stop at the largest
// integer, which no valid plan has; a wrapped result might look valid. No operand may be negative.
namespace wdmplan::saturating {

constexpr std::int64_t kMax = std::numeric_limits<std::int64_t>::max();

inline void add(std::int64_t& sum, std::int64_t term) {
  assert(sum >= 0 && term >= 0);
  if (__builtin_add_overflow(sum, term, &sum)) sum = kMax;
}

inline std::int64_t times(std::int64_t a, std::int64_t b) {
  assert(a >= 0 && b >= 0);
  std::int64_t product = 0;
  return __builtin_mul_overflow(a, b, &product) ? kMax : product;
}

/// Returns the number of units of `size` that hold `amount`: their ratio, rounded up.
inline std::int64_t boxes_for(std::int64_t amount, std::int64_t size) {
  return amount == 0 ? 0 : (amount - 1) / size + 1;
}

/// Multiplies a price by a measured quantity, such as a length.
inline Money scaled(Money price, double factor) {
  const bool fits = price.to_double() * factor <= Money::limit().to_double();
  return fits ? price.scaled(factor) : Money::from_micros(kMax);
}

}  // namespace wdmplan::saturating
