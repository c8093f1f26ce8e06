#pragma once

#include <mutex>
#include <string>
#include <thread>

#include "engine/core/scenario.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::cli {

/// Formats progress as "1.2 s  gla 40%  cost 18,250  bound 17,500  gap 4.11%".
std::string describe(const Progress& progress, Seconds elapsed);

/// A progress line on standard error, erased when this object is destroyed. A thread redraws it ten
/// times a second, so its clock runs however seldom an algorithm reports. Where standard error
/// is no terminal, it prints a whole line after 5 s, and then at growing intervals.
class ProgressLine {
 public:
  explicit ProgressLine(Control::Clock::time_point start);

  void show(const Progress& progress);
  /// Shows this text after the clock, in place of an algorithm's progress.
  void show(std::string text);

 private:
  /// Waits, and returns the line to show; or nothing if the thread is to stop.
  std::optional<std::string> line_after(std::chrono::milliseconds wait,
                                        const std::stop_token& stop);
  void redraw_until(const std::stop_token& stop);
  void log_until(const std::stop_token& stop);

  Control::Clock::time_point start_;
  std::mutex mutex_;
  Progress latest_{.phase = "first plan"};
  std::string text_;
  std::jthread painter_;  ///< Last, so that it stops before the rest is destroyed.
};

}  // namespace wdmplan::cli
