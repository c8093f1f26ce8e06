#pragma once

#include <cstdint>

#include "heuristics/anneal/chain.hpp"

namespace wdmplan {

/// Cuts a budget into cooling cycles.
///
/// Each cycle is a little longer than the one before. The last one is stretched or squeezed to end
/// with the budget, so a large network gets one cycle and a small one many.
class Schedule {
 public:
  /// `first_length` is in steps.
  Schedule(double first_length, Stage start) : length_(first_length), stage_(start) {}

  [[nodiscard]] Stage stage() const { return stage_; }
  [[nodiscard]] double steps() const { return steps_; }
  [[nodiscard]] double cycle_length() const { return length_; }

  /// Counts some more steps, after which the given share of the budget is spent. Without a budget,
  /// that share stays 0.
  void advance(double steps, double spent);

 private:
  double length_;
  Stage stage_;
  double steps_ = 0;
  double spent_ = 0;
};

}  // namespace wdmplan
