// Implements the annealing neighbourhood of the `line` model: a random mix of rerouting moves and
// hut moves, with commit and undo for both. A hut move changes a link's placement, which is the set
// of its huts (sites along it) that have amplifiers.

#include "heuristics/models/line/neighbourhood.hpp"

#include "cost/models/line/bill.hpp"

namespace wdmplan::line {
namespace {

/// Returns the probability of a hut move. The per-link design (`RegeneratorRule::latest`) has fixed
/// placements.
double share_of_hut_moves(const Evaluator& evaluator) {
  if (evaluator.regenerator_rule() == RegeneratorRule::latest) return 0;
  return evaluator.problem().is_opaque() ? kHutMoves.share_of_moves_if_opaque
                                         : kHutMoves.share_of_moves;
}

}  // namespace

LineNeighbourhood::LineNeighbourhood(const Precomputed& precomputed, Evaluator empty,
                                     std::span<const Route> routes)
    : precomputed_(&precomputed),
      routes_(std::move(empty), routes),
      editor_(routes_.state().evaluator()),
      hut_moves_(precomputed.problem, precomputed.rates, precomputed.placement_candidates),
      hut_share_(share_of_hut_moves(routes_.state().evaluator())),
      best_placements_(routes_.state().evaluator().placements()),
      changed_links_(best_placements_.size()) {
  commit();
}

void LineNeighbourhood::descend(const Control& control) {
  State& state = routes_.state();
  for (std::optional<Score> before; before != score();) {
    before = score();
    for (const LinkId link : precomputed_->placement_candidates.ids()) {
      if (control.should_stop()) return;
      for (const auto& placement : precomputed_->placement_candidates[link]) {
        const Money cost = state.evaluator().cost();
        // With fewer amplifiers the repair is expected only to add cost, so it can stop early.
        const bool may_save_regenerators =
            placement->huts.size() >= state.evaluator().placements()[link]->huts.size();
        editor_.set(state, link, placement);
        const bool is_valid = editor_.repair_regenerators(
            state, may_save_regenerators ? kInfiniteCost : as_estimate(cost));
        const bool improves = is_valid && state.evaluator().cost() < cost;
        improves ? commit() : roll_back();
      }
    }
  }
}

Move LineNeighbourhood::make_move(Random& random, const MoveContext& context) {
  if (!random.chance(hut_share_)) return routes_.make_move(random, context);
  return hut_moves_.make_any(
      {routes_.state(), editor_, routes_.ruin_and_recreate(), random, context});
}

void LineNeighbourhood::commit() {
  for (const PlacementEditor::Change& change : editor_.changes()) changed_links_.note(change.link);
  editor_.commit();
  // Copy the changed placements only when this plan is the best so far.
  if (!routes_.commit(score())) return;
  changed_links_.drain([this](LinkId link) {
    best_placements_[link] = routes_.state().evaluator().placements()[link];
  });
}

void LineNeighbourhood::roll_back() {
  routes_.roll_back();
  editor_.roll_back(routes_.state());
}

LineNeighbourhood::Best LineNeighbourhood::take_best() && {
  Routing<Route> routing = std::move(routes_).take_best();
  return {make_solution(std::move(routing.routes), best_placements_), routing.score};
}

}  // namespace wdmplan::line
