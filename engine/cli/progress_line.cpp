#include "engine/cli/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>

#include "engine/cli/summary.hpp"
#include "engine/io/wording.hpp"

namespace wdmplan::cli {
namespace {

constexpr std::chrono::milliseconds kRedrawInterval(100);
constexpr const char* kEraseLine = "\r\x1B[K";

bool can_redraw() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || terminal != std::string("dumb"));
}

/// A line that wraps cannot be erased.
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
    : start_(start), last_drawn_(start), on_terminal_(can_redraw()) {}

ProgressLine::~ProgressLine() {
  if (last_drawn_ != start_) std::cerr << kEraseLine;
}

void ProgressLine::show(const Progress& progress) {
  if (!on_terminal_) return;
  const auto now = Control::Clock::now();
  if (now - last_drawn_ < kRedrawInterval) return;
  last_drawn_ = now;
  std::cerr << kEraseLine + describe(progress, now - start_).substr(0, usable_columns());
}

}  // namespace wdmplan::cli
