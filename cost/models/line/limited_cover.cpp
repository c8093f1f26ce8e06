#include "cost/models/line/limited_cover.hpp"

#include <algorithm>
#include <optional>

namespace wdmplan::line {

void LimitedCover::add_size(Amount width, Money cost, Money amplifier) {
  sizes_.push_back({cost, 1, -width, amplifier});
  widest_ = std::max(widest_, width);
}

std::vector<LimitedCover::Totals> LimitedCover::cheapest(std::int64_t most_boxes, Amount first,
                                                         Amount last) const {
  std::vector<Totals> optima(last - first + 1);
  if (last == 0) return optima;

  // An even number of boxes splits into two halves, and an odd number into one box and the rest.
  const bool is_even = most_boxes % 2 == 0;
  const std::int64_t part_boxes = is_even ? most_boxes / 2 : most_boxes - 1;
  const Amount low = std::max<Amount>(first - widest_, 0) / (is_even ? 2 : 1);
  const Amount high = std::min(is_even ? (last + widest_) / 2 : last, part_boxes * widest_);
  const std::vector<Totals> parts = cheapest(part_boxes, low, high);
  const auto part = [&](Amount load) { return parts[std::max<Amount>(load, 0) - low]; };

  for (Amount load = std::max<Amount>(first, 1); load <= last; ++load) {
    std::optional<Totals> best;
    const auto consider = [&best](const Totals& one) { best = std::min(one, best.value_or(one)); };
    if (is_even) {
      for (Amount more = (load + 1) / 2; more <= std::min((load + widest_) / 2, high); ++more)
        consider(part(more).plus(part(load - more)));
    } else {
      for (const Totals& size : sizes_) {
        if (const Amount rest = load + size.negated_capacity; rest <= high)
          consider(part(rest).plus(size));
      }
    }
    optima[load - first] = *best;
  }
  return optima;
}

std::vector<std::int64_t> LimitedCover::counts(std::int64_t most_boxes, Amount load) const {
  std::vector<std::int64_t> counts;
  counts.reserve(sizes_.size());
  for (const Totals& size : sizes_) {
    // Bisect for the most boxes of this size that an optimum of the remaining load has.
    const Totals optimum = cheapest(most_boxes, load);
    const auto rest = [&](std::int64_t count) {
      return std::max<Amount>(load + count * size.negated_capacity, 0);
    };
    std::int64_t count = 0;
    for (std::int64_t too_many = optimum.boxes + 1; count + 1 < too_many;) {
      const std::int64_t middle = count + (too_many - count) / 2;
      const std::int64_t others = most_boxes - middle;
      const bool is_optimal = size.cost.micros() <= optimum.cost.micros() / middle &&
                              rest(middle) <= others * widest_ &&
                              cheapest(others, rest(middle)).plus(size, middle) == optimum;
      (is_optimal ? count : too_many) = middle;
    }
    counts.push_back(count);
    load = rest(count);
    most_boxes -= count;
  }
  return counts;
}

}  // namespace wdmplan::line
