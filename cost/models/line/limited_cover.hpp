#pragma once

#include <compare>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan::line {

/// Finds the cheapest multiset of equipment sizes (boxes) that holds a load with at most a given
/// number of boxes.
///
/// Any multiset splits into two halves whose capacities differ by at most the widest size. So the
/// optimum for 2k boxes follows from the optima for k boxes at the loads near half its own, and the
/// work grows only with the logarithm of the limit.
class LimitedCover {
 public:
  /// The totals of a multiset of boxes. They compare by cost, and then by the tie-breaking rules.
  struct Totals {
    Money cost;
    std::int64_t boxes = 0;
    Amount negated_capacity = 0;  ///< Negated, so that the larger capacity compares as less.
    Money amplifiers;             ///< The price of one amplifier for each box.

    [[nodiscard]] Totals plus(const Totals& other, std::int64_t times = 1) const {
      return {cost + times * other.cost, boxes + times * other.boxes,
              negated_capacity + times * other.negated_capacity,
              amplifiers + times * other.amplifiers};
    }
    auto operator<=>(const Totals&) const = default;
  };

  void add_size(Amount width, Money cost, Money amplifier);

  /// Returns the optimum for each load from `first` to `last`. These must be at least 0, and no
  /// more than `most_boxes` of the widest size hold.
  [[nodiscard]] std::vector<Totals> cheapest(std::int64_t most_boxes, Amount first,
                                             Amount last) const;
  [[nodiscard]] Totals cheapest(std::int64_t most_boxes, Amount load) const {
    return cheapest(most_boxes, load, load).front();
  }
  /// Returns the number of boxes of each size in the optimum, in the order of `add_size`.
  [[nodiscard]] std::vector<std::int64_t> counts(std::int64_t most_boxes, Amount load) const;

 private:
  std::vector<Totals> sizes_;
  Amount widest_ = 0;
};

}  // namespace wdmplan::line
