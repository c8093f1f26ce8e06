#pragma once

#include "cost/path_router.hpp"

namespace wdmplan {

/// The parameters of the route search: simulated annealing whose moves remove some traffic and
/// reinsert it. They are fitted to networks of 5 to 50 nodes. Each model sets the temperatures from
/// its own prices, and may change the rest.
///
/// A "step" is a unit of equipment on a link, such as a fiber, whose price is paid in full as soon
/// as any traffic needs it. Chances marked (p) are multiplied by `perturbation_strength`.
struct Params {
  /// Returns temperatures that suit equipment whose steps cost between these two prices.
  static Params for_steps(CostEstimate largest, CostEstimate smallest) {
    return {.start_temperature = 0.14 * largest + 1, .end_temperature = 0.02 * smallest + 1};
  }

  // The energy, and how it changes within a cooling cycle.

  CostEstimate start_temperature = 0;
  CostEstimate end_temperature = 0;
  /// The share of a link's amortised cost that each unit of traffic pays on top of the true cost.
  /// It keeps routes short between two steps, which frees the room that the next saving needs.
  double hop_penalty = 0;
  /// What each extra route of a demand costs, in temperatures. Without it traffic would scatter,
  /// because there are many more ways to split it than to merge it.
  double split_penalty = 0.3;
  /// A link's last step is charged in proportion to its load until this share of it is full. The
  /// width falls from the first value to the second during a cycle.
  double first_smoothing_width = 0.42;
  double final_smoothing_width = 0.04;
  /// From 0, for small moves among similar plans, to 1, for a model in which the choice of links
  /// is itself in question.
  double perturbation_strength = 1;

  // Every other cycle draws its own settings, because no one setting leads to every optimum.

  double most_reheating = 12;            ///< The largest factor on the start temperature.
  double most_price_noise = 2;           ///< The largest random change of a link's hop penalty (p).
  double price_noise_ends = 0.4;         ///< The share of the cycle after which that noise is gone.
  std::size_t full_strength_period = 8;  ///< One cycle in this many has a strength of 1.

  // Which move is made.

  double insertion_chance = 0.3;      ///< Of inserting unrouted traffic, while there is any.
  double large_move_chance = 0.55;    ///< Of removing more than part of one flow (p).
  double shed_step_share = 0.4;       ///< Of the large moves: save a step on one link.
  double empty_link_share = 0.03;     ///< Of the large moves: empty one link (p).
  double regroup_chance = 0.3;        ///< That a move of a diverse demand reroutes its whole group.
  double may_keep_link_chance = 0.4;  ///< That a small move may return to the link that it left.

  // What a move removes.

  double whole_flow_share = 0.5;  ///< Of the removals from one flow: all of it.
  double surplus_share = 0.3;     ///< Just enough to save a step. The rest take a random amount.
  std::size_t most_related_flows = 5;    ///< That are removed together with a flow that they meet.
  int most_flows_to_shed = 12;           ///< That are removed to save one step.
  std::size_t most_flows_to_empty = 40;  ///< A link with more is never emptied.
  std::size_t most_links_to_clear = 6;   ///< On which an insertion makes room.
  double clear_at_end_chance = 0.3;      ///< That such a link is taken at an end of the demand.

  // How it reinserts traffic.

  /// Of pricing links at a random blend of marginal and amortised cost (p). Otherwise the amortised
  /// cost has its least weight, and only breaks ties.
  double blend_chance = 0.5;
  double least_amortised_weight = 0.02;
  double split_chance = 0.45;  ///< Of considering to fill only the free room of a connection.
  int most_splits = 12;        ///< Filling gaps one by one would take too long for a large amount.
  double search_before_buying_chance = 0.3;  ///< Of a path search before a step is bought (p).
  double follow_up_chance = 0.35;            ///< Of trying to save a step after one was bought (p).
  double follow_up_nearby_chance = 0.3;      ///< That this is tried on a neighbour of that link.

  // The path searches that fill a demand's pool of connections.

  std::size_t pool_size = 10;
  double least_search_chance = 0.02;  ///< However often the demand's searches have failed.
  double strong_noise_chance = 0.1;   ///< Of distorting link weights by `strong_noise`.
  double strong_noise = 5;
  double thorough_search_chance = 0.1;  ///< Of branching, if the best pair breaks a rule.
  double two_step_chance = 0.25;  ///< Of finding a path and then its backup, not both at once.
};

}  // namespace wdmplan
