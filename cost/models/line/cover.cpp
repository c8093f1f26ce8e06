#include "cost/models/line/cover.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace wdmplan::line {

Cover::Cover(std::span<const Size> sizes, std::int64_t amplifiers, const FiberTerms& terms)
    : table_(1), most_boxes_(terms.max_fibers), setup_price_(terms.setup_price) {
  for (const Size& size : sizes) {
    boxes_.push_back({size.wavelengths,
                      amplifiers * size.amplifier + 2 * size.mux + terms.fiber_price,
                      size.amplifier, boxes_.size()});
    unit_ = std::gcd(unit_, size.wavelengths);
    widest_ = std::max(widest_, size.wavelengths);
  }
  best_ = std::ranges::min(boxes_, [](const Box& a, const Box& b) {
    return std::pair(b.width * a.cost, b.width) < std::pair(a.width * b.cost, a.width);
  });
  period_ = best_.width / unit_;

  // Once `best_` has been optimal for as many consecutive rows as the widest box covers, it is
  // optimal for all later rows. Further rows save a division, but take too much memory if each link
  // has terms of its own.
  const std::size_t rows_for_speed = terms.fiber_price + terms.setup_price == Money() ? 256 : 0;
  for (Amount streak = 0; streak < widest_ / unit_ + period_ || table_.size() < rows_for_speed;) {
    const std::size_t row = table_.size();
    Row least = with_box(row, best_);
    for (const Box& box : boxes_) least = std::min(least, with_box(row, box));
    streak = least == with_box(row, best_) ? streak + 1 : 0;
    table_.push_back(least);
  }
  for (const Box& box : boxes_) limited_.add_size(box.width / unit_, box.cost, box.amplifier);
  tabulate_limit();
}

void Cover::tabulate_limit() {
  constexpr std::int64_t kMostBoxes = 256;
  constexpr Amount kMostRows = 4096;
  if (most_boxes_ > kMostBoxes) return;
  const Amount last = units(most_boxes_ * widest_);
  if (last > kMostRows) return;
  for (Amount row = last; row > 0 && limited_table_.empty(); --row) {
    if (without_limit(row * unit_).boxes > most_boxes_)
      limited_table_ = limited_.cheapest(most_boxes_, 0, last);
  }
}

Cover::Fit Cover::within_limit(Amount load) const {
  const LimitedCover::Totals totals = limited_table_.empty()
                                          ? limited_.cheapest(most_boxes_, units(load))
                                          : limited_table_[units(load)];
  return {setup_price_ + totals.cost, -totals.negated_capacity * unit_, totals.boxes};
}

std::size_t Cover::remaining_row(std::size_t row, const Box& box) const {
  return row - std::min<std::size_t>(row, box.width / unit_);
}

Cover::Row Cover::with_box(std::size_t row, const Box& box) const {
  const Row& rest = table_[remaining_row(row, box)];
  return {rest.cost + box.cost, rest.negated_capacity - box.width, rest.boxes + 1,
          rest.amplifiers + box.amplifier};
}

std::vector<std::int64_t> Cover::counts(Amount load) const {
  std::vector<std::int64_t> counts(boxes_.size());
  if (load <= 0) return counts;
  if (is_ruled_out(without_limit(load), load)) return limited_.counts(most_boxes_, units(load));
  std::size_t row = 0;
  std::tie(row, counts[best_.index]) = locate(load);
  while (row > 0) {
    const Box& box =
        *std::ranges::find(boxes_, table_[row], [&](const Box& one) { return with_box(row, one); });
    ++counts[box.index];
    row = remaining_row(row, box);
  }
  return counts;
}

Amount Cover::surplus(Amount load) const {
  const Money cost = (*this)(load).cost;
  Amount less = 1 + (load - 1) % unit_;
  while (less < std::min(load, widest_) && (*this)(load - less).cost == cost) less += unit_;
  return less;
}

}  // namespace wdmplan::line
