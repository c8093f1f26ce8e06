#pragma once

#include <algorithm>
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

/// When to give up on a first plan that is not finished, and whether that has happened.
struct Cutoff {
  using Clock = std::chrono::steady_clock;

  std::atomic<Clock::time_point> time = Clock::time_point::max();
  /// An interrupt brings `time` forward to this much after it is noticed.
  Clock::duration grace = std::chrono::milliseconds(250);
  std::atomic<bool> was_reached = false;
};

/// Tells a running algorithm when to stop, and receives its progress.
struct Control {
  using Clock = std::chrono::steady_clock;

  std::optional<Clock::time_point> deadline;
  const std::atomic<bool>* interrupt = nullptr;  ///< May be set from a signal handler.
  /// Called from one thread at a time, up to thousands of times a second.
  std::function<void(const Progress&)> on_progress;
  MoveStats* move_stats = nullptr;  ///< If set, each search adds its counts to it when it ends.
  Cutoff* cutoff = nullptr;         ///< Without one, the first plan is always finished.

  /// The work that a loop does whatever the clock says, counted in links visited. It takes some
  /// milliseconds, and lets a small network have a full plan under any limit.
  static constexpr std::size_t kLeastWork = 500'000;

  [[nodiscard]] bool interrupted() const {
    return interrupt != nullptr && interrupt->load(std::memory_order_relaxed);
  }
  [[nodiscard]] bool should_stop() const {
    return interrupted() || (deadline && Clock::now() >= *deadline);
  }
  /// Returns whether a loop that has done this much work is to skip what a plan can do without.
  [[nodiscard]] bool is_late(std::size_t work) const { return work > kLeastWork && should_stop(); }
  /// Returns whether a loop that has done this much work is to leave the first plan unfinished.
  [[nodiscard]] bool is_cut_off(std::size_t work) const {
    if (work <= kLeastWork || cutoff == nullptr) return false;
    const Clock::time_point now = Clock::now();
    if (interrupted()) cutoff->time = std::min(cutoff->time.load(), now + cutoff->grace);
    if (now >= cutoff->time.load()) cutoff->was_reached = true;
    return was_cut_off();
  }
  /// Returns whether `is_cut_off` has stopped any loop, so that some demands may be untried.
  [[nodiscard]] bool was_cut_off() const { return cutoff != nullptr && cutoff->was_reached; }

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
    Control quiet = *this;
    quiet.on_progress = [forward = on_progress](Progress progress) {
      progress.cost.reset();
      if (forward) forward(progress);
    };
    return quiet;
  }
  void report(const Progress& progress) const {
    if (on_progress) on_progress(progress);
  }
};

}  // namespace wdmplan
