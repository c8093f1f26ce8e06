#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "cost/bill.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// The terms on which a link offers its fibers. They come on top of the catalog's prices, in every
/// model. Fibers that an earlier plan lit are paid for, and count towards the limit.
struct FiberTerms {
  static constexpr std::int64_t kUnlimited = std::int64_t{1} << 60;

  FiberTerms() = default;
  explicit FiberTerms(const Link& link, std::optional<std::int64_t> default_limit = std::nullopt)
      : max_fibers(link.max_fibers.value_or(default_limit.value_or(kUnlimited))),
        fiber_price(Money::from_double(link.fiber_price)),
        setup_price(Money::from_double(link.setup_price)) {}

  /// Returns the most load that the link can carry, or `kUnlimited`.
  [[nodiscard]] std::int64_t capacity(std::int64_t fiber_size) const {
    return max_fibers < kUnlimited / fiber_size ? max_fibers * fiber_size : kUnlimited;
  }
  [[nodiscard]] Money setup_cost(std::int64_t fibers, std::int64_t existing = 0) const {
    return fibers > 0 && existing == 0 ? setup_price : Money();
  }
  /// Adds the lines `fiber_price` and `setup_price` for a link with this many lit fibers.
  void bill(Bill& bill, const Link& link, std::int64_t fibers, std::int64_t existing = 0) const {
    if (fiber_price != Money())
      buy(bill, {"fiber_price", link.name, fibers - existing, fiber_price});
    if (setup_cost(fibers, existing) != Money())
      buy(bill, {"setup_price", link.name, 1, setup_price});
  }

  std::int64_t max_fibers = kUnlimited;
  Money fiber_price;
  Money setup_price;
};

/// Returns an upper bound on what the links' terms add to a plan that has one fiber on every link,
/// and `more_fibers` anywhere. It serves the checks against overflow.
inline double most_link_charges(const Network& network, double more_fibers) {
  double first_fibers = 0;
  double dearest = 0;
  for (const Link& link : network.links) {
    first_fibers += link.setup_price + link.fiber_price;
    dearest = std::max(dearest, link.fiber_price);
  }
  return first_fibers + more_fibers * dearest;
}

}  // namespace wdmplan
