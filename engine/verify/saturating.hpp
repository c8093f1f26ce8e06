#pragma once

#include <cassert>
#include <cstdint>
#include <limits>

#include "cost/money.hpp"

// A plan file may hold any numbers. Sums and products of them stop at the largest integer, which
// equals no valid figure, rather than wrap around to one that might. No operand may be negative.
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

inline void add(Money& sum, std::int64_t quantity, Money price) {
  std::int64_t micros = sum.micros();
  add(micros, times(quantity, price.micros()));
  sum = Money::from_micros(micros);
}

}  // namespace wdmplan::saturating
