#pragma once

#include "cost/models/lightpath/optical_evaluator.hpp"
#include "heuristics/route_search/params.hpp"

namespace wdmplan::lightpath {

/// The parameters of the moves that only the two-layer search has. A pair's equipment mix is one of
/// the ways to hold its traffic, such as more muxponders and fewer lightpaths.
struct TwoLayerParams {
  // Which move is made. The rest reroute lightpaths.
  double mix_move_share = 0.08;         ///< Change equipment mixes.
  double traffic_move_share = 0.52;     ///< Reroute traffic.
  double detour_chance = 0.25;          ///< That a move of traffic is a forced detour, at most.
  double keep_mixes_chance = 0.25;      ///< That it does not choose its pairs' mixes afresh.
  double hop_penalty_on_traffic = 0.5;  ///< As a share of that on lightpaths.

  std::size_t most_mixes_on_a_link = 8;
  std::size_t most_more_mixes_at_a_node = 4;
  double shed_after_mix_chance = 0.6;  ///< Of then moving traffic off the pairs that changed.
  std::size_t most_sheds_after_mix = 6;
  std::size_t most_detours = 3;
  double shed_after_detour_chance = 0.4;

  /// Forced detours and resets of a pair's cost estimate seldom pay. Beyond this many pairs, their
  /// chances fall in proportion, so that they take about the same time on any network.
  double pairs_at_full_chance = 25;
  /// The cost estimate of a pair that has failed to get a lightpath, in its usual costs.
  double blocked_pair_factor = 100;

  // A model's own packing of the traffic, which comes before the annealing of both layers.
  double packing_share_per_pair = 0.01;  ///< Of the budget. Few pairs are quick to pack.
  double most_packing_share = 0.65;
  /// A tight packing is lost at once when hot, and takes long to find again. For this many cooling
  /// cycles, its traffic moves only below the given multiple of the end temperature.
  std::size_t cycles_to_preserve_packing = 3;
  double packed_temperature_limit = 4;
};

inline constexpr TwoLayerParams kTwoLayer;

/// Returns parameters that suit both layers, from those for the traffic layer alone.
Params two_layer_params(const Params& traffic, const OpticalProblem& problem);

/// Returns the parameters that suit the optical layer alone.
Params optical_params(const OpticalProblem& problem);

}  // namespace wdmplan::lightpath
