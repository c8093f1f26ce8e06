#pragma once

#include "heuristics/control.hpp"
#include "heuristics/models/line/hut_moves.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/route_search/route_neighbourhood.hpp"

namespace wdmplan::line {

/// Read-only tables that all annealing chains of one problem share. Huts are sites along a link,
/// and a link's placement says which of them have amplifiers.
struct Precomputed {
  explicit Precomputed(const Problem& given)
      : problem(given),
        rates(given),
        placement_candidates(list_placement_candidates(given)),
        per_link(per_link_placements(given, placement_candidates)),
        long_reach(long_reach_placements(placement_candidates)) {}

  const Problem& problem;
  Rates rates;  ///< The price per wavelength of each kind of equipment, when it is full.
  PerLink<PlacementCandidates> placement_candidates;
  AmplifierPlacements per_link;    ///< Cheapest if fibers are full, and converted at each node.
  AmplifierPlacements long_reach;  ///< Those that take a signal farthest without regeneration.
};

/// The annealing state and moves of the `line` model, which chooses routes, amplifiers and
/// regenerators at least cost. More amplifiers on a link let signals go farther, and so save
/// regenerators. This class adds moves of amplifiers to the general rerouting moves, and remembers
/// the placements of the best plan. Each `make_move` is followed by `commit` or `roll_back`.
class LineNeighbourhood {
 public:
  struct Best {
    LineSolution solution;
    Score score;
  };

  /// `empty` has placements but no routes yet, and the routes must be valid under those placements.
  /// If it regenerates as late as possible, which is the published method, the placements are
  /// fixed.
  LineNeighbourhood(const Precomputed& precomputed, Evaluator empty, std::span<const Route> routes);

  /// Runs a local descent: tries every candidate placement on every link, keeps each improvement,
  /// and repeats until there is none.
  void descend(const Control& control);

  /// Returns the size of the problem: about its number of links and demands.
  [[nodiscard]] std::size_t decisions() const { return routes_.decisions(); }
  [[nodiscard]] std::size_t memory_use() const { return routes_.memory_use(); }
  [[nodiscard]] const Evaluator& evaluator() const { return routes_.state().evaluator(); }
  /// The score ranks plans. The energy adds penalties to the cost, and is what annealing minimises.
  [[nodiscard]] Score score() const { return routes_.score(); }
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    return routes_.energy(context);
  }
  Move make_move(Random& random, const MoveContext& context);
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
