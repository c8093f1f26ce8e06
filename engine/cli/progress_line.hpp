#pragma once

#include <string>

#include "engine/scenario.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::cli {

/// "1.2 s  gla 40%  cost 18,250  bound 17,500  gap 4.11%".
std::string describe(const Progress& progress, Seconds elapsed);

/// One line on standard error that is redrawn ten times a second, and erased with this object.
/// It stays silent unless standard error is a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(Control::Clock::time_point start);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(const Progress& progress);

 private:
  Control::Clock::time_point start_;
  Control::Clock::time_point last_drawn_;
  bool on_terminal_;
};

}  // namespace wdmplan::cli
