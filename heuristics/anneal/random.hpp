#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace wdmplan {

/// SplitMix64, with its own bounded draws: the standard distributions differ between libraries.
class Random {
 public:
  /// Streams of one seed are independent of each other.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed) {
    state_ = next() ^ stream;
    state_ = next();
  }

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /// From 0 to count - 1. The count is below 2^32.
  std::size_t below(std::size_t count) { return ((next() >> 32) * count) >> 32; }
  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(next() >> 12) + 0.5) * 0x1p-52; }
  bool chance(double probability) { return uniform() < probability; }

  template <class Range>
  auto pick(const Range& range) {
    return std::data(range)[below(std::size(range))];
  }
  template <class Range>
  void shuffle(Range& range) {
    auto* items = std::data(range);
    for (std::size_t left = std::size(range); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace wdmplan
