#pragma once

#include <compare>
#include <span>

#include "cost/models/line/catalog.hpp"

namespace wdmplan::line {

/// Solves a covering knapsack problem: the cheapest multiset of equipment sizes that holds a load
/// of wavelengths. Each chosen size, a *box*, costs `amplifiers` amplifiers and two muxes. Ties go
/// to the largest capacity, then to the fewest boxes, and then to the cheapest amplifiers.
///
/// Beyond some load, the optimum only adds boxes of the size with the lowest cost per wavelength,
/// so a short dynamic-programming table serves any load.
class Cover {
 public:
  Cover(std::span<const Size> sizes, std::int64_t amplifiers);

  struct Fit {
    Money cost;
    Amount capacity = 0;
  };
  /// Returns the cost and capacity of the cheapest cover. A load of zero or less needs nothing.
  [[nodiscard]] Fit operator()(Amount load) const {
    if (load <= 0) return {};
    const auto [row, repeats] = locate(load);
    return {table_[row].cost + repeats * best_.cost,
            repeats * best_.width - table_[row].negated_capacity};
  }
  /// Returns the number of boxes of each size in the cheapest cover, in the catalog's order.
  [[nodiscard]] std::vector<std::int64_t> counts(Amount load) const;
  /// Returns how far a positive load must fall to become cheaper; at most the largest size.
  [[nodiscard]] Amount surplus(Amount load) const;
  /// Returns the lowest cost per wavelength, in millionths.
  [[nodiscard]] double amortised_cost() const {
    return static_cast<double>(best_.cost.micros()) / static_cast<double>(best_.width);
  }

 private:
  /// The totals of a multiset of boxes. Rows compare by cost, and then by the tie-breaking rules.
  struct Row {
    Money cost;
    Amount negated_capacity = 0;  ///< Negated, so that the larger capacity compares as less.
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

  /// Splits a positive load into a table row and a number of further `best_` boxes.
  [[nodiscard]] std::pair<std::size_t, std::int64_t> locate(Amount load) const {
    const Amount units = (load + unit_ - 1) / unit_;
    const Amount beyond = units - std::ssize(table_) + 1;
    if (beyond <= 0) return {units, 0};
    const std::int64_t repeats = (beyond + period_ - 1) / period_;
    return {units - repeats * period_, repeats};
  }
  /// Returns the row for the load that remains of `row` after one box.
  [[nodiscard]] std::size_t remaining_row(std::size_t row, const Box& box) const;
  /// Returns the cheapest cover of `row` that includes the box.
  [[nodiscard]] Row with_box(std::size_t row, const Box& box) const;

  std::vector<Box> boxes_;
  Box best_;           ///< The size with the lowest cost per wavelength.
  Amount unit_ = 0;    ///< The sizes' greatest common divisor. Row i covers a load of i * unit_.
  Amount period_ = 0;  ///< The capacity of `best_`, in rows.
  Amount widest_ = 0;
  std::vector<Row> table_;
};

}  // namespace wdmplan::line
