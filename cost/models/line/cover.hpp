#pragma once

#include <compare>
#include <span>

#include "cost/fiber_terms.hpp"
#include "cost/models/line/catalog.hpp"
#include "cost/models/line/limited_cover.hpp"

namespace wdmplan::line {

/// Solves a covering knapsack problem: the cheapest multiset of equipment sizes that holds a load
/// of wavelengths. Each chosen size, a *box*, costs `amplifiers` amplifiers and two muxes. Ties go
/// to the largest capacity, then to the fewest boxes, and then to the cheapest amplifiers.
///
/// Beyond some load, the optimum only adds boxes of the size with the lowest cost per wavelength,
/// so a short dynamic-programming table serves any load.
///
/// On a link each box is a fiber, and the link's terms apply. If the cheapest cover has too many
/// boxes, the cheapest that keeps the limit is taken. Its ties go first to the fewest boxes.
class Cover {
 public:
  Cover(std::span<const Size> sizes, std::int64_t amplifiers, const FiberTerms& terms = {});

  struct Fit {
    Money cost;
    Amount capacity = 0;
    std::int64_t boxes = 0;
  };
  /// Returns the totals of the cheapest cover. A load of zero or less needs nothing. A load that no
  /// cover within the limit holds is covered as if there were no limit.
  [[nodiscard]] Fit operator()(Amount load) const {
    if (load <= 0) return {};
    const Fit fit = without_limit(load);
    return is_ruled_out(fit, load) ? within_limit(load) : fit;
  }
  /// Returns the number of boxes of each size in the cheapest cover, in the catalog's order.
  [[nodiscard]] std::vector<std::int64_t> counts(Amount load) const;
  /// Returns how far a positive load must fall to become cheaper; at most the largest size.
  [[nodiscard]] Amount surplus(Amount load) const;
  /// Returns the lowest cost per wavelength, in millionths, without the `setup_price`.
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

  [[nodiscard]] Amount units(Amount load) const { return (load + unit_ - 1) / unit_; }
  [[nodiscard]] Fit without_limit(Amount load) const {
    const auto [row, repeats] = locate(load);
    return {setup_price_ + table_[row].cost + repeats * best_.cost,
            repeats * best_.width - table_[row].negated_capacity, table_[row].boxes + repeats};
  }
  /// Returns whether a cover has too many boxes, though fewer could hold its load.
  [[nodiscard]] bool is_ruled_out(const Fit& fit, Amount load) const {
    return fit.boxes > most_boxes_ && load <= most_boxes_ * widest_;
  }
  [[nodiscard]] Fit within_limit(Amount load) const;
  void tabulate_limit();

  /// Splits a positive load into a table row and a number of further `best_` boxes.
  [[nodiscard]] std::pair<std::size_t, std::int64_t> locate(Amount load) const {
    const Amount row = units(load);
    const Amount beyond = row - std::ssize(table_) + 1;
    if (beyond <= 0) return {row, 0};
    const std::int64_t repeats = (beyond + period_ - 1) / period_;
    return {row - repeats * period_, repeats};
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
  std::int64_t most_boxes_;
  Money setup_price_;
  LimitedCover limited_;
  /// The covers within the limit, by row. Empty if the limit is large, or rules nothing out.
  std::vector<LimitedCover::Totals> limited_table_;
};

}  // namespace wdmplan::line
