#pragma once

#include <compare>
#include <span>

#include "cost/models/line/catalog.hpp"

namespace wdmplan::line {

/// The cheapest multiset of sizes that holds some wavelengths, where each size needs so many
/// amplifiers and two muxes. Ties go to the roomiest, then to the fewest boxes, and then to the
/// cheapest amplifiers.
///
/// Beyond some load the answer only gains more of the size with the best rate, so a short table
/// serves any load.
class Cover {
 public:
  Cover(std::span<const Size> sizes, std::int64_t amplifiers);

  struct Fit {
    Money cost;
    Amount capacity = 0;
  };
  /// A load of zero or less needs nothing.
  [[nodiscard]] Fit operator()(Amount load) const {
    if (load <= 0) return {};
    const auto [row, repeats] = locate(load);
    return {table_[row].cost + repeats * best_.cost, repeats * best_.width - table_[row].lack};
  }
  /// How many of each size, in the catalog's order.
  [[nodiscard]] std::vector<std::int64_t> counts(Amount load) const;
  /// By how much a positive load must fall to be cheaper; at most the largest size.
  [[nodiscard]] Amount surplus(Amount load) const;
  /// The least price per wavelength, in millionths.
  [[nodiscard]] double amortised_cost() const {
    return static_cast<double>(best_.cost.micros()) / static_cast<double>(best_.width);
  }

 private:
  /// A multiset, ordered by the rule above.
  struct Row {
    Money cost;
    Amount lack = 0;  ///< The capacity, negated.
    std::int64_t boxes = 0;
    Money amplifiers;
    auto operator<=>(const Row&) const = default;
  };
  struct Box {
    Amount width = 0;
    Money cost;
    Money amplifier;
    std::size_t index = 0;
  };

  [[nodiscard]] std::pair<std::size_t, std::int64_t> locate(Amount load) const {
    const Amount units = (load + unit_ - 1) / unit_;
    const Amount beyond = units - std::ssize(table_) + 1;
    if (beyond <= 0) return {units, 0};
    const std::int64_t repeats = (beyond + period_ - 1) / period_;
    return {units - repeats * period_, repeats};
  }
  [[nodiscard]] std::size_t before(std::size_t row, const Box& box) const;
  [[nodiscard]] Row with(std::size_t row, const Box& box) const;

  std::vector<Box> boxes_;
  Box best_;
  Amount unit_ = 0;    ///< The sizes' common divisor. Each row stands for one more of it.
  Amount period_ = 0;  ///< The best size, in those units.
  Amount widest_ = 0;
  std::vector<Row> table_;
};

}  // namespace wdmplan::line
