#pragma once

#include <cmath>

#include "cost/models/step_cost/problem.hpp"
#include "graph/weight.hpp"

namespace wdmplan::step_cost {

/// The phases of a cooling cycle. They differ in which steps of link capacity have a price.
enum class SearchPhase {
  feasibility,  ///< None: every link has its full capacity for free, to fit all demands in.
  fibers,       ///< Fibers; modules are priced per wavelength, so their rounding adds no noise.
  modules,      ///< Both fibers and modules.
};

/// The smoothed objective that the capacity search minimises, also called its energy. Each link
/// costs a price for each step of capacity (a fiber or a module), and a hop penalty for each
/// wavelength. The true cost is flat between steps. The hop penalty favours short routes there,
/// which frees the capacity needed to remove another step.
///
/// Energy is relative to the catalog's own prices, so scaling them all changes nothing.
class SurrogateCost {
 public:
  /// In the module phase, `smoothing` is the share of a module's price that becomes hop penalty. In
  /// every phase it also scales a minimum hop penalty, derived from the mean fiber price.
  SurrogateCost(const Problem& problem, SearchPhase phase, double smoothing);

  [[nodiscard]] SearchPhase phase() const { return phase_; }
  [[nodiscard]] Weight hop_penalty() const { return hop_penalty_; }
  /// Returns the price of a typical step in this phase, which is the unit of temperature.
  [[nodiscard]] double typical_step() const { return typical_step_; }

  /// Returns the wavelengths that a link can carry on existing equipment, which costs nothing.
  [[nodiscard]] Amount free_room(LinkId link) const { return free_room_[link]; }
  /// Rounds a load up to the capacity of the steps that it needs, and at least to `free_room`.
  [[nodiscard]] Amount capacity_for(LinkId link, Amount load) const {
    if (phase_ == SearchPhase::feasibility) return std::max(load, problem_->link_capacity(link));
    if (load <= free_room_[link]) return free_room_[link];
    const Amount rest = load % fiber_size_;
    return load - rest + std::min(fiber_size_, (rest + step_size_ - 1) / step_size_ * step_size_);
  }
  /// Returns the number of wavelengths on the last step of a positive load.
  [[nodiscard]] Amount top_step(Amount load) const {
    return 1 + (load - 1) % fiber_size_ % step_size_;
  }

  /// Returns the price of the steps between two loads; negative if the second is lower.
  [[nodiscard]] double steps_price(LinkId link, Amount from, Amount to) const {
    const auto fibers =
        static_cast<double>(problem_->new_fibers(link, to) - problem_->new_fibers(link, from));
    const double lighting = ((to > 0 ? 1 : 0) - (from > 0 ? 1 : 0)) * setup_price_[link];
    if (module_price_ == 0) return fibers * fiber_price_[link] + lighting;
    const auto modules =
        static_cast<double>(problem_->new_modules(link, to) - problem_->new_modules(link, from));
    return fibers * fiber_price_[link] + lighting + modules * module_price_;
  }

  /// Returns the price of changing the number of fibers at a node, in problems with node costs.
  [[nodiscard]] double node_price(NodeId node, std::int64_t from, std::int64_t to) const {
    if (phase_ == SearchPhase::feasibility) return 0;
    return std::round(
        static_cast<double>(
            (problem_->node_cost(node, to) - problem_->node_cost(node, from)).micros()) *
        per_micro_);
  }

 private:
  const Problem* problem_;
  SearchPhase phase_;
  Amount fiber_size_;
  Amount step_size_;
  PerLink<double> fiber_price_;
  PerLink<double> setup_price_;
  PerLink<Amount> free_room_;
  double per_micro_ = 0;  ///< Energy per millionth of a unit of money.
  double module_price_ = 0;
  Weight hop_penalty_ = 0;
  double typical_step_ = 0;
};

}  // namespace wdmplan::step_cost
