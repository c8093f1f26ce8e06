#pragma once

#include <cmath>

#include "cost/models/step_cost/problem.hpp"
#include "graph/weight.hpp"

namespace wdmplan::step_cost {

/// Which steps of a link's price the search sees.
enum class SearchPhase {
  feasibility,  ///< None: a link is one free step, as large as it can get. For fitting demands in.
  fibers,   ///< Modules are priced by the wavelength, so that their rounding hides no good layout.
  modules,  ///< Every step counts.
};

/// What the search minimises, its energy: on each link, a price for each step and a toll for each
/// wavelength. The toll makes short routes better than long ones between two steps, and so frees
/// the room that the next saving needs.
///
/// Energy is measured against the catalog's own prices, so multiplying them all changes nothing.
class SurrogateCost {
 public:
  /// At the grain of modules, `smoothing` is the share of a module's price that becomes toll.
  SurrogateCost(const Problem& problem, SearchPhase phase, double smoothing);

  [[nodiscard]] SearchPhase phase() const { return phase_; }
  [[nodiscard]] Weight hop_penalty() const { return hop_penalty_; }
  /// The price of a typical step of this grain.
  [[nodiscard]] double typical_step() const { return typical_step_; }

  /// What a link can carry on the steps that stand.
  [[nodiscard]] Amount free_room(LinkId link) const { return free_room_[link]; }
  /// The most that a link can carry on the steps that this load needs.
  [[nodiscard]] Amount capacity_for(LinkId link, Amount load) const {
    if (phase_ == SearchPhase::feasibility) return std::max(load, problem_->link_capacity());
    if (load <= free_room_[link]) return free_room_[link];
    const Amount rest = load % fiber_size_;
    return load - rest + std::min(fiber_size_, (rest + step_size_ - 1) / step_size_ * step_size_);
  }
  /// The wavelengths on the last step of a positive load.
  [[nodiscard]] Amount top_step(Amount load) const {
    return 1 + (load - 1) % fiber_size_ % step_size_;
  }

  /// The price of the steps between two loads; negative if the second is lower.
  [[nodiscard]] double steps_price(LinkId link, Amount from, Amount to) const {
    const auto fibers =
        static_cast<double>(problem_->new_fibers(link, to) - problem_->new_fibers(link, from));
    if (module_price_ == 0) return fibers * fiber_price_[link];
    const auto modules =
        static_cast<double>(problem_->new_modules(link, to) - problem_->new_modules(link, from));
    return fibers * fiber_price_[link] + modules * module_price_;
  }

  /// The same for a node that has a price for its fibers.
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
  PerLink<Amount> free_room_;
  double per_micro_ = 0;
  double module_price_ = 0;
  Weight hop_penalty_ = 0;
  double typical_step_ = 0;
};

}  // namespace wdmplan::step_cost
