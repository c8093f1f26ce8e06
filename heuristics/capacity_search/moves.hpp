#pragma once

#include "heuristics/capacity_search/fill_spare_capacity.hpp"
#include "heuristics/capacity_search/overload_repair.hpp"
#include "heuristics/move_stats.hpp"

namespace wdmplan::step_cost {

/// The moves of the annealing search over link capacities. They add or remove steps of capacity
/// (fibers or modules) and reroute traffic to match.
///
/// A move leaves its changes uncommitted in the state, for the caller to commit or roll back. It
/// returns false if it gave up, and true if no link is overloaded. `budget` is the most surrogate
/// cost that the move may add and still be accepted, which lets a hopeless move give up early.
class Moves {
 public:
  static constexpr std::string_view kLayer = "capacities";  ///< In the move statistics.

  explicit Moves(const Graph& graph) : fill_spare_capacity_(graph), failures_(graph.link_count()) {}

  /// Makes a random move, with probabilities that depend on the search phase.
  Move make_any(CapacitySearchState& state, double budget);
  /// Routes more of a demand, even over full links, and reroutes other traffic to make room. Drops
  /// the wavelengths that still do not fit. Returns false if the demand has no route at all.
  bool insert(CapacitySearchState& state, DemandId id);

  /// Reroutes traffic until no link is overloaded. If the move is then slightly over budget, tries
  /// to recover the difference by shortening routes with the capacity that it has freed.
  bool repair(CapacitySearchState& state, double budget);

  /// Halves the failure counts of links whose load changed, since removing a step may succeed there
  /// again. Call it before the move is committed.
  void note_success(const CapacitySearchState& state);
  void forget_failures() { std::ranges::fill(failures_, 0); }

 private:
  bool reroute(CapacitySearchState& state, double budget);
  bool fill_link(CapacitySearchState& state, double budget);
  bool shed_step(CapacitySearchState& state, double budget);
  bool swap_steps(CapacitySearchState& state, double budget);
  bool divert(CapacitySearchState& state, double budget);
  bool reroute_group(CapacitySearchState& state, double budget);
  bool route_group_anew(CapacitySearchState& state, DemandId first, Amount amount);

  OverloadRepair overload_repair_;
  FillSpareCapacity fill_spare_capacity_;
  std::vector<std::pair<DemandId, Amount>> group_;  ///< The traffic that is to be routed anew.
  PerLink<int> failures_;  ///< Recent failed attempts to remove a step from each link.
};

}  // namespace wdmplan::step_cost
