#pragma once

#include "heuristics/capacity_search/attraction.hpp"
#include "heuristics/capacity_search/negotiation.hpp"

namespace wdmplan::step_cost {

/// The search's moves. Each leaves its change on trial on the workbench, and returns whether every
/// link is within its limit again. `budget` is the most energy that the move may add.
class Moves {
 public:
  explicit Moves(const Graph& graph) : attraction_(graph), failures_(graph.link_count()) {}

  /// Makes a move that suits the tariff's grain, drawn at random.
  bool make_any(Workbench& bench, double budget);
  /// Routes some more of a demand, and lets the others make way. Where they cannot, wavelengths
  /// are dropped. False if the demand has no route at all.
  bool insert(Workbench& bench, DemandId id);

  /// Negotiates, and if that ends a little over budget, tries to use the room that it has freed.
  bool settle(Workbench& bench, double budget);

  /// Call before a move is committed: where loads change, a failed move may now succeed.
  void note_success(const Workbench& bench);
  void forget_failures() { std::ranges::fill(failures_, 0); }

 private:
  bool reroute(Workbench& bench, double budget);
  bool attract(Workbench& bench, double budget);
  bool shed_step(Workbench& bench, double budget);
  bool swap_steps(Workbench& bench, double budget);
  bool divert(Workbench& bench, double budget);

  Negotiation negotiation_;
  Attraction attraction_;
  PerLink<int> failures_;  ///< Recent attempts to shed a step from each link.
};

}  // namespace wdmplan::step_cost
