#include "heuristics/models/line/neighbourhood.hpp"

#include "cost/models/line/bill.hpp"

namespace wdmplan::line {
namespace {

double share_of_hut_moves(const Evaluator& evaluator) {
  if (evaluator.regenerator_rule() == RegeneratorRule::latest) return 0;
  return evaluator.problem().is_opaque() ? 0.05 : 0.3;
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
        const bool may_gain =
            placement->huts.size() >= state.evaluator().placements()[link]->huts.size();
        editor_.set(state, link, placement);
        const bool is_valid =
            editor_.repair_regenerators(state, may_gain ? kInfiniteCost : as_estimate(cost));
        is_valid&& state.evaluator().cost() < cost ? commit() : roll_back();
      }
    }
  }
}

bool LineNeighbourhood::make_move(Random& random, const MoveContext& context) {
  if (!random.chance(hut_share_)) return routes_.make_move(random, context);
  return hut_moves_.make_any(
      {routes_.state(), editor_, routes_.ruin_and_recreate(), random, context});
}

void LineNeighbourhood::commit() {
  for (const PlacementEditor::Change& change : editor_.changes()) changed_links_.note(change.link);
  editor_.commit();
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
