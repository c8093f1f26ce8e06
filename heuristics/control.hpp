#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <optional>
#include <string_view>

#include "cost/demand.hpp"
#include "cost/money.hpp"
#include "heuristics/move_stats.hpp"

namespace wdmplan {

/// The state of a run. Algorithms report it through `Control`, and never print.
struct Progress {
  std::string_view phase;      ///< What is running, such as "gla". A string literal.
  std::optional<double> done;  ///< The share of the phase that is finished, where that is known.
  std::optional<Money> cost;   ///< Of the best plan so far.
  Amount unrouted = 0;         ///< In that plan.
  std::optional<Money> lower_bound;
};

/// Tells a running algorithm when to stop, and receives its progress.
struct Control {
  using Clock = std::chrono::steady_clock;

  std::optional<Clock::time_point> deadline;
  const std::atomic<bool>* interrupt = nullptr;  ///< May be set from a signal handler.
  /// Called from one thread at a time, up to thousands of times a second.
  std::function<void(const Progress&)> on_progress;
  MoveStats* move_stats = nullptr;  ///< If set, each search adds its counts to it when it ends.

  [[nodiscard]] bool interrupted() const {
    return interrupt != nullptr && interrupt->load(std::memory_order_relaxed);
  }
  [[nodiscard]] bool should_stop() const {
    return interrupted() || (deadline && Clock::now() >= *deadline);
  }
  /// Returns a copy whose deadline comes after the given share of the time that is left.
  [[nodiscard]] Control with_share_of_time(double share) const {
    Control shorter = *this;
    const Clock::time_point now = Clock::now();
    if (deadline)
      shorter.deadline =
          now + std::chrono::duration_cast<Clock::duration>(share * (*deadline - now));
    return shorter;
  }
  /// Returns a copy that reports no costs, for a stage that solves only part of the problem.
  [[nodiscard]] Control without_costs() const {
    return {deadline, interrupt,
            [forward = on_progress](Progress progress) {
              progress.cost.reset();
              if (forward) forward(progress);
            },
            move_stats};
  }
  void report(const Progress& progress) const {
    if (on_progress) on_progress(progress);
  }
};

}  // namespace wdmplan
