#pragma once

#include "cost/models/line/evaluator.hpp"
#include "heuristics/route_search/params.hpp"

namespace wdmplan::line {

/// The parameters of the moves that change which huts (sites along a link) have amplifiers.
struct HutMoveParams {
  double share_of_moves = 0.3;
  /// Opaque traffic is converted at every node, so it gains little from other huts.
  double share_of_moves_if_opaque = 0.05;

  // Which of these moves is made. The rest fit the huts to one flow.
  double change_huts_share = 0.75;
  double reroute_and_refit_share = 0.18;

  // A change of one link's huts.
  double candidate_chance = 0.25;   ///< Of taking a precomputed placement, and not a variation.
  double toggle_share = 0.4;        ///< Of the variations: add or drop one amplifier.
  double slide_share = 0.25;        ///< Move one. The rest select all huts anew.
  double keep_routes_chance = 0.8;  ///< Of not rerouting the flows that need more regenerators.
  std::size_t most_rerouted_flows = 4;

  double thinning_chance = 0.3;  ///< That fitting huts to a flow may thin out a shared link.
};

inline constexpr HutMoveParams kHutMoves;

/// Returns the parameters of the route search, with temperatures that suit the price of lighting a
/// link under its given amplifier placement.
Params search_params(const Problem& problem, const AmplifierPlacements& placements);

}  // namespace wdmplan::line
