#pragma once

#include <cstdint>

#include "heuristics/anneal/chain.hpp"

namespace wdmplan {

/// The cooling schedule: divides a budget of moves or time into cycles that each run from hot to
/// cold.
///
/// Each cycle is a little longer than the one before. The last one is stretched or squeezed to end
/// with the budget, so a large network gets one cycle and a small one many.
class Schedule {
 public:
  /// `first_length` is the number of moves in the first cycle.
  Schedule(double first_length, Stage start) : length_(first_length), stage_(start) {}

  [[nodiscard]] Stage stage() const { return stage_; }
  [[nodiscard]] double steps() const { return steps_; }
  [[nodiscard]] double cycle_length() const { return length_; }

  /// Moves on by a number of moves. `spent` is the share of the budget that is used up after them,
  /// and stays 0 if there is no budget.
  void advance(double steps, double spent);

 private:
  double length_;
  Stage stage_;
  double steps_ = 0;
  double spent_ = 0;
};

}  // namespace wdmplan
