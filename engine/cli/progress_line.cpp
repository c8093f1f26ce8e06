#include "engine/cli/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <csignal>
#include <cstdlib>
#include <iostream>

#include "engine/planner/summary.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

constexpr std::chrono::milliseconds kRedrawInterval(100);
constexpr std::chrono::milliseconds kFirstLogInterval = std::chrono::seconds(5);
constexpr std::chrono::milliseconds kLongestLogInterval = std::chrono::minutes(10);
constexpr const char* kEraseLine = "\r\x1B[K";

bool can_redraw() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || terminal != std::string("dumb"));
}

/// Returns the width that the line may have. A line that wraps cannot be erased.
std::size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1U : 79;
}

}  // namespace

std::string describe(const Progress& progress, Seconds elapsed) {
  std::string line = fmt::format("{:.1f} s  {}", elapsed.count(), progress.phase);
  if (progress.done) line += fmt::format(" {:.0f}%", 100 * *progress.done);
  if (progress.cost) line += "  cost " + grouped(*progress.cost);
  if (progress.unrouted > 0) line += "  unrouted " + grouped(progress.unrouted);
  if (progress.lower_bound) line += "  bound " + grouped(*progress.lower_bound);
  if (progress.lower_bound && progress.cost && progress.unrouted == 0) {
    line += "  gap " + gap(*progress.cost, *progress.lower_bound);
  }
  return line;
}

ProgressLine::ProgressLine(Control::Clock::time_point start)
    : start_(start), painter_([this, redraws = can_redraw()](const std::stop_token& stop) {
        redraws ? redraw_until(stop) : log_until(stop);
      }) {}

void ProgressLine::show(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  latest_ = progress;
}

void ProgressLine::show(std::string text) {
  const std::scoped_lock lock(mutex_);
  text_ = std::move(text);
}

std::optional<std::string> ProgressLine::line_after(std::chrono::milliseconds wait,
                                                    const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  std::condition_variable_any().wait_for(lock, stop, wait, [] { return false; });
  if (stop.stop_requested()) return std::nullopt;
  return describe(text_.empty() ? latest_ : Progress{text_}, Control::Clock::now() - start_);
}

void ProgressLine::log_until(const std::stop_token& stop) {
  // A reader that has closed the pipe must not end the run before its plan is written.
  sigset_t broken_pipe{};
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, nullptr);
  std::chrono::milliseconds wait = kFirstLogInterval;
  while (const auto line = line_after(wait, stop)) {
    std::cerr << *line + '\n';
    wait = std::min(2 * wait, kLongestLogInterval);
  }
}

void ProgressLine::redraw_until(const std::stop_token& stop) {
  bool drawn = false;
  while (const auto line = line_after(kRedrawInterval, stop)) {
    std::cerr << kEraseLine + line->substr(0, usable_columns());
    drawn = true;
  }
  if (drawn) std::cerr << kEraseLine;
}

}  // namespace wdmplan::cli
