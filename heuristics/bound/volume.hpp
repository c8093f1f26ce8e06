#pragma once

#include <algorithm>
#include <limits>

namespace wdmplan {

/// The Lagrange multiplier of one relaxed row.
struct Multiplier {
  double value = 0;      ///< The value at which the relaxation is solved next.
  double violation = 0;  ///< The row's violation in that solution: its subgradient.
  double centre = 0;     ///< The value that gave the best bound so far.
  double direction = 0;  ///< A running mean of the scaled violations.
};

/// The scaling and the lower limit shared by the multipliers of one kind of row.
struct RowKind {
  double scale = 1;  ///< Brings a typical violation to about 1.
  double floor = 0;  ///< The least valid multiplier.
};

/// The volume algorithm of Barahona and Anbil (2000), which maximises a Lagrangian bound. It is a
/// subgradient method that steps from the best point so far, along a mean of past subgradients.
class VolumeAscent {
 public:
  /// Returns an ascent with shorter steps, for a warm start from the best multipliers of a slightly
  /// different problem.
  static VolumeAscent warm_started() {
    VolumeAscent ascent;
    ascent.step_size_ = kFirstStepSize / 3;
    ascent.new_weight_ = 0.1;
    return ascent;
  }

  /// Takes the bound at the current multipliers, and steps them to their next values. The caller
  /// must have set their violations. `for_each` calls its argument with every multiplier and its
  /// `RowKind`.
  template <class ForEach>
  void update(double bound, const ForEach& for_each) {
    const bool improved = bound > best_;
    const double weight = updates_ == 0 ? 1 : new_weight_;
    double agreement = 0;
    double squared_norm = 0;
    for_each([&](Multiplier& row, RowKind kind) {
      const double subgradient = row.violation * kind.scale;
      if (improved) row.centre = row.value;
      if (can_move(row, kind)) agreement += subgradient * row.direction;
      row.direction += weight * (subgradient - row.direction);
      if (can_move(row, kind)) squared_norm += row.direction * row.direction;
    });
    adapt(bound, agreement >= 0);

    is_stationary_ = squared_norm == 0;
    // Polyak's step, which aims to gain a share of the bound. The bound must be positive.
    const double step = is_stationary_ ? 0 : step_size_ * best_ / squared_norm;
    for_each([step](Multiplier& row, RowKind kind) {
      row.value = std::max(kind.floor, row.centre + step * row.direction * kind.scale);
    });
  }

  [[nodiscard]] bool has_converged() const {
    constexpr int kRestarts = 4;
    constexpr int kMostUpdates = 10'000;
    return is_stationary_ || restarts_ > kRestarts || updates_ >= kMostUpdates;
  }

 private:
  static constexpr double kFirstStepSize = 0.015;

  /// Returns false if the multiplier is at its floor and the direction does not lead away from it.
  static bool can_move(const Multiplier& row, RowKind kind) {
    return row.centre > kind.floor || row.direction > 0;
  }

  /// Adapts the step size. It grows when the bound improves, most if the new subgradient agrees
  /// with the direction, and shrinks after a run of failures. Once it is tiny, the ascent restarts
  /// from the best point, tolerating longer runs of failures and averaging over more subgradients.
  void adapt(double bound, bool subgradient_agrees) {
    constexpr double kLeastStepSize = 1e-5;
    ++updates_;
    if (bound > best_) {
      best_ = bound;
      failures_ = 0;
      step_size_ = std::min(0.1, step_size_ * (subgradient_agrees ? 1.5 : 1.2));
    } else if (++failures_ % (4 * (restarts_ + 1)) == 0) {
      step_size_ *= 0.66;
    }
    if (step_size_ >= kLeastStepSize) return;
    ++restarts_;
    step_size_ = kFirstStepSize / restarts_;
    new_weight_ /= 2;
  }

  double best_ = -std::numeric_limits<double>::infinity();
  double step_size_ = kFirstStepSize;  ///< The share of the bound that a step aims to gain.
  double new_weight_ = 0.15;           ///< The weight of the latest subgradient in the mean.
  int failures_ = 0;
  int restarts_ = 0;
  int updates_ = 0;
  bool is_stationary_ = false;
};

}  // namespace wdmplan
