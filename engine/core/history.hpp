#pragma once

#include <vector>

#include "engine/core/scenario.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// The best complete plan's cost, and the bound, at one moment of a run.
struct Milestone {
  Seconds time{0};
  Money cost;
  std::optional<Money> lower_bound;
};

/// Adds a milestone if it is news. Milestones thin out as time goes on, to about fifty for each
/// tenfold of time, and the latest is always kept.
void note_progress(std::vector<Milestone>& history, const Progress& progress, Seconds time);

}  // namespace wdmplan
