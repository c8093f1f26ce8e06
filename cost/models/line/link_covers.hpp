#pragma once

#include <deque>
#include <memory>
#include <mutex>

#include "cost/models/line/cover.hpp"

namespace wdmplan::line {

/// The covers of the links that have the same terms, one for each number of amplified huts. Each is
/// built on first use, since every link may have its own terms, and most numbers never occur.
/// Threads may share it.
class LinkCovers {
 public:
  LinkCovers(std::vector<Size> sizes, const FiberTerms& terms)
      : sizes_(std::move(sizes)), terms_(terms) {}

  [[nodiscard]] const FiberTerms& terms() const { return terms_; }
  /// Makes room for a link with this many huts. Call it before the object is shared.
  void allow_huts(std::size_t huts) {
    while (slots_.size() <= huts) slots_.emplace_back();
  }
  [[nodiscard]] const Cover& of(std::size_t amplified_huts) const {
    Slot& slot = slots_[amplified_huts];
    std::call_once(slot.is_built, [&] {
      slot.cover =
          std::make_unique<Cover>(sizes_, static_cast<std::int64_t>(amplified_huts) + 2, terms_);
    });
    return *slot.cover;
  }

 private:
  struct Slot {
    std::once_flag is_built;
    std::unique_ptr<const Cover> cover;
  };

  std::vector<Size> sizes_;
  FiberTerms terms_;
  mutable std::deque<Slot> slots_;
};

}  // namespace wdmplan::line
