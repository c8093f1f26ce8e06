#include "engine/models/line/knapsack.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace wdmplan::line {

Knapsack::Knapsack(std::span<const Size> sizes, std::int64_t amplifiers, Money fiber_price)
    : sizes_(sizes), table_(1) {
  for (const Size& size : sizes) {
    prices_.push_back(static_cast<Exact>(amplifiers) * size.amplifier.micros() +
                      2 * static_cast<Exact>(size.mux.micros()) + fiber_price.micros());
    widest_ = std::max(widest_, size.wavelengths);
    unit_ = std::gcd(unit_, size.wavelengths);
    const Exact mine = prices_.back() * sizes[most_economical_].wavelengths;
    const Exact best = prices_[most_economical_] * size.wavelengths;
    if (mine < best || (mine == best && size.wavelengths > sizes[most_economical_].wavelengths))
      most_economical_ = prices_.size() - 1;
  }
}

Knapsack::Boxes Knapsack::pack(Amount load, std::optional<std::int64_t> most_boxes) {
  const Amount units = (load - 1) / unit_ + 1;
  Boxes boxes = pack_freely(units);
  if (!most_boxes || std::reduce(boxes.begin(), boxes.end()) <= *most_boxes) return boxes;
  const std::int64_t fewest = (load - 1) / widest_ + 1;
  if (fewest <= *most_boxes) return pack_within(units, *most_boxes).boxes;
  for (std::size_t i = 0; i < boxes.size(); ++i)
    boxes[i] = sizes_[i].wavelengths == widest_ ? fewest : 0;
  return boxes;
}

Knapsack::Boxes Knapsack::pack_freely(Amount load) {
  // Any `best_width` other boxes hold a subset that boxes of the most economical size could
  // replace. So all but a bounded rest of the load goes into that size.
  const Amount best_width = width(most_economical_);
  Boxes counts(sizes_.size());
  counts[most_economical_] = std::max<Amount>(load - best_width * widest_ / unit_, 0) / best_width;
  load -= counts[most_economical_] * best_width;
  while (std::ssize(table_) <= load) extend();
  for (; load > 0; load -= width(table_[load].last)) ++counts[table_[load].last];
  return counts;
}

void Knapsack::extend() {
  std::optional<Packing> best;
  for (std::size_t i = 0; i < sizes_.size(); ++i) {
    const Size& size = sizes_[i];
    const auto& rest = table_[std::max<Amount>(std::ssize(table_) - width(i), 0)].rank;
    const Packing next{{rest[0] + prices_[i], rest[1] - size.wavelengths, rest[2] + 1,
                        rest[3] + size.amplifier.micros()},
                       i};
    if (!best || next.rank < best->rank) best = next;
  }
  table_.push_back(*best);
}

/// Packs a load that `most_boxes` of the widest size can hold. The boxes of any
/// packing can be dealt into two heaps of nearly equal number and capacity, so it tries only such
/// splits.
const Knapsack::LimitedPacking& Knapsack::pack_within(Amount load, std::int64_t most_boxes) {
  const auto [entry, is_new] = limited_.try_emplace({load, most_boxes});
  LimitedPacking& best = entry->second;
  if (!is_new) return best;
  if (load == 0) return best = {{}, Boxes(sizes_.size())};

  const auto consider = [&best](const Rank& rank, const auto& make_boxes) {
    if (best.boxes.empty() || rank < best.rank) best = {rank, make_boxes()};
  };
  for (std::size_t i = 0; i < sizes_.size() && most_boxes == 1; ++i) {
    if (width(i) < load) continue;
    consider({prices_[i], 1, -sizes_[i].wavelengths, sizes_[i].amplifier.micros()}, [&] {
      Boxes boxes(sizes_.size());
      boxes[i] = 1;
      return boxes;
    });
  }
  if (most_boxes == 1) return best;

  const Amount widest = widest_ / unit_;
  const std::int64_t half = most_boxes / 2;
  const Amount least =
      std::max({Amount{0}, (load - widest) / 2, load - (most_boxes - half) * widest});
  for (Amount share = least; share <= std::min(load / 2, half * widest); ++share) {
    const LimitedPacking& one = pack_within(share, half);
    const LimitedPacking& other = pack_within(load - share, most_boxes - half);
    Rank rank{};
    std::ranges::transform(one.rank, other.rank, rank.begin(), std::plus());
    consider(rank, [&] {
      Boxes boxes(sizes_.size());
      std::ranges::transform(one.boxes, other.boxes, boxes.begin(), std::plus());
      return boxes;
    });
  }
  return best;
}

}  // namespace wdmplan::line
