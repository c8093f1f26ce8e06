// Implements the annealing moves that change amplifier placements. A link's placement is the set of
// its huts (sites along the link) that have amplifiers; denser placements need fewer regenerators.
// A flow is the part of one demand that takes one route. A move that returns false was abandoned as
// too expensive, and must be rolled back.

#include "heuristics/models/line/hut_moves.hpp"

namespace wdmplan::line {

Move HutMoves::make_any(const MoveParts& move) {
  constexpr std::string_view kLayer = "amplifiers";
  const std::optional<FlowId> flow = random_flow(move.state, move.random);
  if (!flow) return {{kLayer, "nothing to move"}, false};
  move.ruin_and_recreate.begin(move.random, move.context);
  const double draw = move.random.uniform();
  if (draw < kHutMoves.change_huts_share) {
    const LinkId link = random_link_of(move.state.flow_table()[*flow], move.random);
    return {{kLayer, "change one link's huts"}, change_huts(move, link)};
  }
  if (draw < kHutMoves.change_huts_share + kHutMoves.reroute_and_refit_share)
    return {{kLayer, "reroute and refit"}, reroute_and_refit(move, *flow)};
  fit_huts_to_flow(move, *flow);
  return {{kLayer, "fit huts to one flow"}, move.editor.repair_regenerators(move.state)};
}

/// Gives one link another placement, and repairs the regenerators of its flows. Sometimes also
/// reroutes the flows that then need more regenerators, if they are few.
bool HutMoves::change_huts(const MoveParts& move, LinkId link) {
  const auto& [state, editor, ruin_and_recreate, random, context] = move;
  const AmplifierPlacement& current = *state.evaluator().placements()[link];
  const std::size_t old_hut_count = current.huts.size();
  if (random.chance(kHutMoves.candidate_chance)) {
    editor.set(state, link, random.pick((*placement_candidates_)[link]));
  } else if (std::optional<Huts> huts = random_neighbour(link, current.huts, random)) {
    editor.set(state, link, std::move(*huts));
  }
  if (editor.changes().empty()) return false;

  if (random.chance(kHutMoves.keep_routes_chance)) {
    // With fewer amplifiers the repair is expected only to add cost, so it can stop early.
    const bool may_save_regenerators =
        state.evaluator().placements()[link]->huts.size() >= old_hut_count;
    return editor.repair_regenerators(
        state, may_save_regenerators ? kInfiniteCost : context.acceptance_threshold);
  }
  editor.repair_regenerators(state);

  if (editor.flows_with_more_regenerators().size() > kHutMoves.most_rerouted_flows) return true;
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
  if (draw < kHutMoves.toggle_share) {
    is_amplified ? huts.erase(place) : huts.insert(place, hut);
  } else if (draw < kHutMoves.toggle_share + kHutMoves.slide_share) {
    if (is_amplified || huts.empty()) return std::nullopt;
    const bool takes_next = place != huts.end() && (place == huts.begin() || random.coin());
    *(takes_next ? place : std::prev(place)) = hut;
  } else {
    const double km = random.pick(optics.budgets()).km;
    const auto select = [&](Stop from, Stop to) {
      const double length = random.coin() ? km : random.pick(optics.budgets()).km;
      if (random.coin()) std::swap(from, to);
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
  const bool may_thin = move.random.chance(kHutMoves.thinning_chance);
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
