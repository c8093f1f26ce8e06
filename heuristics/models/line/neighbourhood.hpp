#pragma once

#include "heuristics/control.hpp"
#include "heuristics/models/line/hut_moves.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/route_search/route_neighbourhood.hpp"

namespace wdmplan::line {

/// Read-only tables that all annealing chains of one problem share. A placement is the set of a
/// link's huts (sites along it) that have amplifiers.
struct Precomputed {
  explicit Precomputed(const Problem& given)
      : problem(given),
        rates(given),
        placement_candidates(list_placement_candidates(given)),
        per_link(per_link_placements(given, placement_candidates)),
        long_reach(long_reach_placements(placement_candidates)) {}

  const Problem& problem;
  Rates rates;
  PerLink<PlacementCandidates> placement_candidates;
  AmplifierPlacements per_link;    ///< The cheapest placements for full fibers of opaque traffic.
  AmplifierPlacements long_reach;  ///< Those that take a signal farthest without regeneration.
};

/// The annealing state and moves of the `line` model. It adds moves of amplifiers to the general
/// rerouting moves, and remembers the placements of the best plan. Each `make_move` is followed by
/// `commit` or `roll_back`, as the `Neighbourhood` concept requires.
class LineNeighbourhood {
 public:
  struct Best {
    LineSolution solution;
    Score score;
  };

  /// Starts from the given routes, which must be valid under the evaluator's placements. Under
  /// `RegeneratorRule::latest`, `make_move` leaves the placements unchanged.
  LineNeighbourhood(const Precomputed& precomputed, Evaluator empty, std::span<const Route> routes);

  /// Runs a local descent: tries every candidate placement on every link, keeps each improvement,
  /// and repeats until there is none.
  void descend(const Control& control);

  [[nodiscard]] std::size_t decisions() const { return routes_.decisions(); }
  [[nodiscard]] std::size_t memory_use() const { return routes_.memory_use(); }
  [[nodiscard]] AnnealingParams annealing_params() const { return routes_.annealing_params(); }
  [[nodiscard]] Score score() const { return routes_.score(); }
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    return routes_.energy(context);
  }
  bool make_move(Random& random, const MoveContext& context);
  void commit();
  void roll_back();

  [[nodiscard]] Score best_score() const { return routes_.best_score(); }
  [[nodiscard]] Best take_best() &&;

 private:
  const Precomputed* precomputed_;
  RouteNeighbourhood<Evaluator> routes_;
  PlacementEditor editor_;
  HutMoves hut_moves_;
  double hut_share_;  ///< The probability that a move changes amplifiers.
  AmplifierPlacements best_placements_;
  ChangeList<LinkId> changed_links_;  ///< Links that may differ from `best_placements_`.
};

static_assert(Neighbourhood<LineNeighbourhood>);

}  // namespace wdmplan::line
