#include "engine/cli/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <condition_variable>
#include <cstdlib>
#include <iostream>

#include "engine/planner/summary.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::cli {
namespace {

constexpr std::chrono::milliseconds kRedrawInterval(100);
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

ProgressLine::ProgressLine(Control::Clock::time_point start) {
  if (!can_redraw()) return;
  painter_ =
      std::jthread([this, start](const std::stop_token& stop) { redraw_until(stop, start); });
}

void ProgressLine::show(const Progress& progress) {
  const std::scoped_lock lock(mutex_);
  latest_ = progress;
}

void ProgressLine::show(std::string text) {
  const std::scoped_lock lock(mutex_);
  text_ = std::move(text);
}

void ProgressLine::redraw_until(const std::stop_token& stop, Control::Clock::time_point start) {
  const auto next_frame = [&]() -> std::optional<std::string> {
    std::unique_lock lock(mutex_);
    std::condition_variable_any().wait_for(lock, stop, kRedrawInterval, [] { return false; });
    if (stop.stop_requested()) return std::nullopt;
    return describe(text_.empty() ? latest_ : Progress{text_}, Control::Clock::now() - start);
  };
  bool drawn = false;
  while (const auto line = next_frame()) {
    std::cerr << kEraseLine + line->substr(0, usable_columns());
    drawn = true;
  }
  if (drawn) std::cerr << kEraseLine;
}

}  // namespace wdmplan::cli
