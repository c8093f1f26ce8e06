#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>

#include "cost/models/line/catalog.hpp"

namespace wdmplan::line {

/// Finds the cheapest mix of equipment sizes that holds a load, by dynamic programming. It serves
/// the checker, and so shares no code with the search's `Cover`.
class Knapsack {
 public:
  /// The number of boxes of each size.
  using Boxes = std::vector<std::int64_t>;

  /// One box of a size is `amplifiers` amplifiers and two muxes, and also pays `fiber_price`.
  Knapsack(std::span<const Size> sizes, std::int64_t amplifiers, Money fiber_price);

  /// Returns the boxes to buy for a positive load. If `most_boxes` cannot hold it, returns as few
  /// as can.
  Boxes pack(Amount load, std::optional<std::int64_t> most_boxes = std::nullopt);

 private:
  __extension__ using Exact = __int128;
  using Rank = std::array<Exact, 4>;
  struct Packing {
    /// The cost, the capacity negated, the boxes, and the price of one amplifier for each.
    Rank rank{};
    std::size_t last = 0;
  };
  struct LimitedPacking {
    Rank rank{};  ///< The same, but the boxes come before the capacity.
    Boxes boxes;
  };

  // These count loads in `unit_`.
  [[nodiscard]] Amount width(std::size_t size) const { return sizes_[size].wavelengths / unit_; }
  Boxes pack_freely(Amount load);
  void extend();
  const LimitedPacking& pack_within(Amount load, std::int64_t most_boxes);

  std::span<const Size> sizes_;
  std::vector<Exact> prices_;
  Amount widest_ = 0;
  Amount unit_ = 0;  ///< The sizes' greatest common divisor.
  std::size_t most_economical_ = 0;
  std::vector<Packing> table_;
  std::map<std::pair<Amount, std::int64_t>, LimitedPacking> limited_;
};

}  // namespace wdmplan::line
