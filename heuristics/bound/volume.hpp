#pragma once

#include <algorithm>
#include <limits>

namespace wdmplan {

/// The Lagrange multiplier of one relaxed row.
struct Multiplier {
  double value = 0;      ///< Where the relaxation is to be solved next.
  double violation = 0;  ///< Of the row, in the solution found there.
  double centre = 0;     ///< Its value at the best bound so far.
  double direction = 0;  ///< A running mean of the scaled violations.
};

/// What the ascent must know about a kind of row.
struct RowKind {
  double scale = 1;  ///< Brings a typical violation to about 1.
  double floor = 0;  ///< The least valid multiplier.
};

/// The volume algorithm of Barahona and Anbil (2000), which maximises a Lagrangian bound. It is a
/// subgradient method that steps from the best point so far, along a mean of past subgradients.
class VolumeAscent {
 public:
  /// For multipliers that were best for a slightly different problem.
  static VolumeAscent near_the_top() {
    VolumeAscent ascent;
    ascent.stride_ = kFirstStride / 3;
    ascent.new_weight_ = 0.1;
    return ascent;
  }

  /// Takes the bound at the current values, and moves them on. `for_each` calls its argument with
  /// every multiplier and its `RowKind`.
  template <class ForEach>
  void update(double bound, const ForEach& for_each) {
    const bool improved = bound > best_;
    const double weight = updates_ == 0 ? 1 : new_weight_;
    double agreement = 0;
    double length = 0;
    for_each([&](Multiplier& row, RowKind kind) {
      const double slope = row.violation * kind.scale;
      if (improved) row.centre = row.value;
      if (can_move(row, kind)) agreement += slope * row.direction;
      row.direction += weight * (slope - row.direction);
      if (can_move(row, kind)) length += row.direction * row.direction;
    });
    adapt(bound, agreement >= 0);

    is_stationary_ = length == 0;
    const double step = is_stationary_ ? 0 : stride_ * best_ / length;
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
  static constexpr double kFirstStride = 0.015;

  static bool can_move(const Multiplier& row, RowKind kind) {
    return row.centre > kind.floor || row.direction > 0;
  }

  /// Lengthens the stride on success, most if the new slope still points the same way, and shortens
  /// it after a run of failures. When it has dwindled, the ascent starts again from the best point,
  /// more patiently and with a mean that reaches further back.
  void adapt(double bound, bool slope_agrees) {
    constexpr double kShortestStride = 1e-5;
    ++updates_;
    if (bound > best_) {
      best_ = bound;
      failures_ = 0;
      stride_ = std::min(0.1, stride_ * (slope_agrees ? 1.5 : 1.2));
    } else if (++failures_ % (4 * (restarts_ + 1)) == 0) {
      stride_ *= 0.66;
    }
    if (stride_ >= kShortestStride) return;
    ++restarts_;
    stride_ = kFirstStride / restarts_;
    new_weight_ /= 2;
  }

  double best_ = -std::numeric_limits<double>::infinity();
  double stride_ = kFirstStride;  ///< The share of the bound that a step hopes to gain.
  double new_weight_ = 0.15;      ///< Of the latest subgradient in the mean.
  int failures_ = 0;
  int restarts_ = 0;
  int updates_ = 0;
  bool is_stationary_ = false;
};

}  // namespace wdmplan
