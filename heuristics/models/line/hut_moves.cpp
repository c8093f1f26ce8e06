// Implements the annealing moves that change amplifier placements. A link's placement is the set of
// its huts (sites along the link) that have amplifiers; denser placements need fewer regenerators.
// A flow is the part of one demand that takes one route. A move that returns false was abandoned as
// too expensive, and must be rolled back.

#include "heuristics/models/line/hut_moves.hpp"

namespace wdmplan::line {

bool HutMoves::make_any(const MoveParts& move) {
  const std::optional<FlowId> flow =
      RuinAndRecreate<Evaluator>::random_flow(move.state, move.random);
  if (!flow) return false;
  move.ruin_and_recreate.begin(move.random, move.context);
  const double draw = move.random.uniform();
  if (draw < 0.75) {
    return change_huts(move, RuinAndRecreate<Evaluator>::random_link_of(
                                 move.state.flow_table()[*flow], move.random));
  }
  if (draw < 0.93) return reroute_and_refit(move, *flow);
  fit_huts_to_flow(move, *flow);
  return move.editor.repair_regenerators(move.state);
}

/// Gives one link another placement, and repairs the regenerators of its flows. Sometimes also
/// reroutes the flows that then need more regenerators, if they are few.
bool HutMoves::change_huts(const MoveParts& move, LinkId link) {
  const auto& [state, editor, ruin_and_recreate, random, context] = move;
  const AmplifierPlacement& current = *state.evaluator().placements()[link];
  const std::size_t old_hut_count = current.huts.size();
  if (random.chance(0.25)) {
    editor.set(state, link, random.pick((*placement_candidates_)[link]));
  } else if (std::optional<Huts> huts = random_neighbour(link, current.huts, random)) {
    editor.set(state, link, std::move(*huts));
  }
  if (editor.changes().empty()) return false;

  if (random.chance(0.8)) {
    // With fewer amplifiers the repair is expected only to add cost, so it can stop early.
    const bool may_save_regenerators =
        state.evaluator().placements()[link]->huts.size() >= old_hut_count;
    return editor.repair_regenerators(
        state, may_save_regenerators ? kInfiniteCost : context.acceptance_threshold);
  }
  editor.repair_regenerators(state);
  constexpr std::size_t kMostRerouted = 4;
  if (editor.flows_with_more_regenerators().size() > kMostRerouted) return true;
  for (const FlowId flow : editor.flows_with_more_regenerators()) {
    const Amount amount = state.flow_table()[flow].amount;
    if (amount > 0) ruin_and_recreate.remove(state, flow, amount);
  }
  ruin_and_recreate.reinsert(state, random, link);
  return true;
}

/// Returns a random variation of a link's amplified huts, or nothing if the attempt fails. It adds,
/// drops or slides one amplifier, or selects the huts anew on both sides of a random hut.
std::optional<Huts> HutMoves::random_neighbour(LinkId link, Huts huts, Random& random) const {
  const Optics& optics = problem_->optics();
  const Stop last = optics.sites().last_stop(link);
  if (last == 1) return std::nullopt;
  const Stop hut = 1 + static_cast<Stop>(random.below(last - 1));
  const auto place = std::ranges::lower_bound(huts, hut);
  const bool is_amplified = place != huts.end() && *place == hut;

  const double draw = random.uniform();
  if (draw < 0.4) {
    is_amplified ? huts.erase(place) : huts.insert(place, hut);
  } else if (draw < 0.65) {
    if (is_amplified || huts.empty()) return std::nullopt;
    const bool takes_next = place != huts.end() && (place == huts.begin() || random.chance(0.5));
    *(takes_next ? place : std::prev(place)) = hut;
  } else {
    const double km = random.pick(optics.budgets()).km;
    const auto select = [&](Stop from, Stop to) {
      const double length = random.chance(0.5) ? km : random.pick(optics.budgets()).km;
      if (random.chance(0.5)) std::swap(from, to);
      return select_huts(optics, link, length, from, to);
    };
    std::optional<Huts> left = select(0, hut);
    const std::optional<Huts> right = select(hut, last);
    if (!left || !right) return std::nullopt;
    huts = std::move(*left);
    huts.push_back(hut);
    huts.insert(huts.end(), right->begin(), right->end());
  }
  return huts;
}

/// Reroutes a flow and adapts the amplifiers in the same move. A new route often saves money only
/// once its links have more amplifiers and the old links have fewer.
bool HutMoves::reroute_and_refit(const MoveParts& move, FlowId flow) {
  const auto& [state, editor, ruin_and_recreate, random, context] = move;
  const Route& route = state.flow_table()[flow];
  old_links_.clear();
  for_each_link(route, [this](LinkId link) { old_links_.push_back(link); });
  ruin_and_recreate.remove(state, flow, route.amount);
  ruin_and_recreate.reinsert(state, random, random.pick(old_links_));
  fit_huts_to_flow(move, state.flow_table().journal().back().flow);
  editor.repair_regenerators(state);
  for (const LinkId link : old_links_) thin_out_huts(move, link);
  return editor.repair_regenerators(state);
}

/// Gives a flow's links the placements that would be cheapest for that flow alone. Most calls do
/// not reduce the amplifiers of a shared link, because its other flows may need them.
void HutMoves::fit_huts_to_flow(const MoveParts& move, FlowId flow) {
  const Route& route = move.state.flow_table()[flow];
  if (problem_->is_opaque(route.demand)) return;
  const bool may_thin = move.random.chance(0.3);
  const auto fit = [&](const Path& path, const Regenerators& regenerators) {
    if (path.empty() || (regenerators.empty() && !may_thin)) return;
    designer_.design(problem_->demands()[route.demand].from, path);
    std::vector<Huts> huts = designer_.huts();
    for (std::size_t i = 0; i < path.size(); ++i) {
      const bool is_alone = move.state.flow_table().users(path[i]).size() == 1;
      if (may_thin || is_alone ||
          huts[i].size() >= move.state.evaluator().placements()[path[i]]->huts.size())
        move.editor.set(move.state, path[i], std::move(huts[i]));
    }
  };
  fit(route.path, route.regenerators);
  fit(route.backup, route.backup_regenerators);
}

/// Steps through the link's sparser candidate placements, from dense to sparse, and stops before
/// the first that would make some flow need another regenerator.
void HutMoves::thin_out_huts(const MoveParts& move, LinkId link) {
  const PlacementCandidates& link_candidates = (*placement_candidates_)[link];
  for (std::size_t index = link_candidates.size(); index-- > 0;) {
    if (link_candidates[index]->huts.size() >=
        move.state.evaluator().placements()[link]->huts.size())
      continue;
    if (!move.editor.needs_no_more_regenerators(move.state, link, link_candidates[index])) return;
    move.editor.set(move.state, link, link_candidates[index]);
  }
}

}  // namespace wdmplan::line
