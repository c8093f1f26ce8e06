#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string_view>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan {

/// Where a run stands. Algorithms report it and never print.
struct Progress {
  std::string_view phase;      ///< What is running, such as "gla". A string literal.
  std::optional<double> done;  ///< The share of the phase that is finished, where that is known.
  std::optional<Money> cost;   ///< Of the best plan so far.
  Amount unrouted = 0;         ///< In that plan.
  std::optional<Money> lower_bound;
};

/// The caller's hold on a running algorithm: when it must stop, and where its progress goes.
struct Control {
  using Clock = std::chrono::steady_clock;

  std::optional<Clock::time_point> deadline;
  const std::atomic<bool>* interrupt = nullptr;  ///< May be set from a signal handler.
  /// Called from one thread at a time, up to thousands of times a second.
  std::function<void(const Progress&)> on_progress;

  [[nodiscard]] bool interrupted() const {
    return interrupt != nullptr && interrupt->load(std::memory_order_relaxed);
  }
  [[nodiscard]] bool should_stop() const {
    return interrupted() || (deadline && Clock::now() >= *deadline);
  }
  /// The same, but ending after a share of the time that is left.
  [[nodiscard]] Control with_share_of_time(double share) const {
    Control shorter = *this;
    const Clock::time_point now = Clock::now();
    if (deadline)
      shorter.deadline =
          now + std::chrono::duration_cast<Clock::duration>(share * (*deadline - now));
    return shorter;
  }
  /// The same, for a stage whose costs are not those of a plan.
  [[nodiscard]] Control without_costs() const {
    return {deadline, interrupt, [forward = on_progress](Progress progress) {
              progress.cost.reset();
              if (forward) forward(progress);
            }};
  }
  void report(const Progress& progress) const {
    if (on_progress) on_progress(progress);
  }
};

}  // namespace wdmplan
