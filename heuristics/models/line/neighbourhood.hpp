#pragma once

#include "heuristics/control.hpp"
#include "heuristics/models/line/hut_moves.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/route_search/route_neighbourhood.hpp"

namespace wdmplan::line {

/// What all workspaces of one problem share.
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
  AmplifierPlacements per_link;
  AmplifierPlacements long_reach;
};

/// A `placement` plan under change; see the `Neighbourhood` concept.
class LineNeighbourhood {
 public:
  struct Best {
    LineSolution solution;
    Score score;
  };

  /// Begins with the given routes, which must be valid under the ledger's lines. Under
  /// `RegeneratorRule::latest`, those lines stay.
  LineNeighbourhood(const Precomputed& precomputed, Evaluator empty, std::span<const Route> routes);

  /// Tries every line of each link's ladder, while that saves anything.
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
  double hut_share_;  ///< Of the moves.
  AmplifierPlacements best_placements_;
  ChangeList<LinkId> changed_links_;
};

static_assert(Neighbourhood<LineNeighbourhood>);

}  // namespace wdmplan::line
