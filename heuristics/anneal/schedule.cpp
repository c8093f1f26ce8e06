// Advances the cooling schedule. A cycle runs from hot (progress 0) to cold (1), and each cycle is
// a little longer than the one before.

#include "heuristics/anneal/schedule.hpp"

#include <algorithm>

namespace wdmplan {

void Schedule::advance(double steps, double spent) {
  constexpr double kGrowth = 1.05;
  steps_ += steps;
  const double left_in_cycle = (1 - stage_.progress) * length_;
  // At the pace so far, does the budget hold the rest of this cycle and a whole other one? If not,
  // this is the last cycle, and it cools in step with the budget.
  const bool fits_another = steps_ * (1 - spent) >= (left_in_cycle + length_) * spent;
  if (fits_another) {
    stage_.progress += steps / length_;
  } else if (spent_ < 1) {
    stage_.progress += (1 - stage_.progress) * std::min(1.0, (spent - spent_) / (1 - spent_));
  }
  spent_ = spent;
  if (stage_.progress < 1) return;
  stage_ = {stage_.cycle + 1, 0};
  length_ *= kGrowth;
}

}  // namespace wdmplan
