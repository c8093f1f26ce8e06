#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "heuristics/anneal/chain.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// Improves the search's lower bound in short turns between its moves, and counts the turns and the
/// time that this takes.
template <AnytimeBound B>
class BoundRunner {
 public:
  /// Makes the bound, or returns null if there can be none. The bound is weaker if the control
  /// leaves too little time for that.
  using Factory = std::function<std::shared_ptr<B>(const Control&)>;

  explicit BoundRunner(Factory factory) : factory_(std::move(factory)) {}

  [[nodiscard]] std::optional<Money> value() const { return value_; }
  [[nodiscard]] bool has_settled() const { return bound_ && bound_->has_settled(); }
  [[nodiscard]] std::int64_t turns() const { return turns_; }
  [[nodiscard]] std::chrono::duration<double> time() const { return time_; }

  /// Improves the bound while `is_due` returns true, the bound can still rise, and it is below the
  /// best cost. Nothing is done before the first complete plan, which shows that a bound is finite.
  template <class IsDue>
  void advance(Score best, const Control& control, const IsDue& is_due) {
    constexpr double kMostShareToMake = 0.5;
    if (!best.is_complete()) return;
    if (factory_)
      bound_ = std::exchange(factory_, nullptr)(control.with_share_of_time(kMostShareToMake));
    if (!bound_) return;
    value_ = bound_->value();
    while (!bound_->is_final() && value_ < best.cost && is_due()) {
      const auto start = std::chrono::steady_clock::now();
      bound_->improve(best.cost);
      value_ = bound_->value();
      time_ += std::chrono::steady_clock::now() - start;
      ++turns_;
    }
  }

 private:
  Factory factory_;
  std::shared_ptr<B> bound_;
  std::optional<Money> value_;
  std::int64_t turns_ = 0;
  std::chrono::duration<double> time_{0};
};

}  // namespace wdmplan
