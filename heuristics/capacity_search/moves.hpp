#pragma once

#include "heuristics/capacity_search/fill_spare_capacity.hpp"
#include "heuristics/capacity_search/overload_repair.hpp"

namespace wdmplan::step_cost {

/// The search's moves. Each leaves its change on trial on the workbench, and returns whether every
/// link is within its limit again. `budget` is the most energy that the move may add.
class Moves {
 public:
  explicit Moves(const Graph& graph) : fill_spare_capacity_(graph), failures_(graph.link_count()) {}

  /// Makes a move that suits the tariff's grain, drawn at random.
  bool make_any(CapacitySearchState& state, double budget);
  /// Routes some more of a demand, and lets the others make way. Where they cannot, wavelengths
  /// are dropped. False if the demand has no route at all.
  bool insert(CapacitySearchState& state, DemandId id);

  /// Negotiates, and if that ends a little over budget, tries to use the room that it has freed.
  bool repair(CapacitySearchState& state, double budget);

  /// Call before a move is committed: where loads change, a failed move may now succeed.
  void note_success(const CapacitySearchState& state);
  void forget_failures() { std::ranges::fill(failures_, 0); }

 private:
  bool reroute(CapacitySearchState& state, double budget);
  bool fill_link(CapacitySearchState& state, double budget);
  bool shed_step(CapacitySearchState& state, double budget);
  bool swap_steps(CapacitySearchState& state, double budget);
  bool divert(CapacitySearchState& state, double budget);

  OverloadRepair overload_repair_;
  FillSpareCapacity fill_spare_capacity_;
  PerLink<int> failures_;  ///< Recent attempts to shed a step from each link.
};

}  // namespace wdmplan::step_cost
