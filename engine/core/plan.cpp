#include "engine/core/plan.hpp"

namespace wdmplan {

void note_progress(std::vector<Milestone>& history, const Progress& progress, Seconds time) {
  if (!progress.cost || progress.unrouted > 0) return;
  if (!history.empty() && history.back().cost == *progress.cost &&
      history.back().lower_bound == progress.lower_bound) {
    return;
  }
  constexpr double kSpacing = 1.05;
  const std::size_t size = history.size();
  if (size >= 2 && history[size - 1].time < kSpacing * history[size - 2].time) history.pop_back();
  history.push_back({time, *progress.cost, progress.lower_bound});
}

}  // namespace wdmplan
