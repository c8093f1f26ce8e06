#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace wdmplan {

/// The random numbers of the search, from SplitMix64. It has its own bounded draws and shuffle,
/// because the standard ones give different results with different libraries.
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

  /// Returns a number from 0 to count - 1. The count must be below 2^32.
  std::size_t below(std::size_t count) { return ((next() >> 32) * count) >> 32; }
  /// Returns a number strictly between 0 and 1.
  double uniform() { return (static_cast<double>(next() >> 12) + 0.5) * 0x1p-52; }
  bool chance(double probability) { return uniform() < probability; }
  bool coin() { return chance(0.5); }
  /// Returns a number from 1 to `most`, which may pass 2^32.
  std::int64_t up_to(std::int64_t most) {
    return 1 + static_cast<std::int64_t>(uniform() * static_cast<double>(most));
  }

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
