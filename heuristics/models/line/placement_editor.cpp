// Implements undoable changes to a link's amplifier placement: the set of its huts (sites along it)
// that have amplifiers. A change alters how far signals reach, so the flows on the link (each the
// part of a demand on one route) may need their regenerators placed anew.

#include "heuristics/models/line/placement_editor.hpp"

namespace wdmplan::line {
namespace {

std::size_t regenerator_count(const Route& route) {
  return route.regenerators.size() + route.backup_regenerators.size();
}

}  // namespace

void PlacementEditor::set(State& state, LinkId link,
                          std::shared_ptr<const AmplifierPlacement> placement) {
  const std::shared_ptr<const AmplifierPlacement>& current = state.evaluator().placements()[link];
  if (current->huts == placement->huts) return;
  changes_.push_back({link, current});
  state.evaluator().set_placement(link, std::move(placement));
}

bool PlacementEditor::set(State& state, LinkId link, Huts huts) {
  const Problem& problem = state.evaluator().problem();
  if (problem.existing().huts[link]) return false;
  std::optional<AmplifierPlacement> placement = problem.optics().light(link, std::move(huts));
  if (placement) set(state, link, std::make_shared<AmplifierPlacement>(std::move(*placement)));
  return placement.has_value();
}

std::pair<std::size_t, bool> PlacementEditor::check_regenerators(const Evaluator& evaluator,
                                                                 DemandId demand, const Path& path,
                                                                 const Regenerators& sites) {
  placer_.lay_out(evaluator.placements(), demand, path);
  placer_.latest(sites_);
  return {sites_.size(), placer_.allows(sites)};
}

bool PlacementEditor::repair_regenerators(State& state, CostEstimate acceptance_threshold) {
  affected_.clear();
  flows_with_more_regenerators_.clear();
  for (; repaired_ < changes_.size(); ++repaired_) {
    for (const auto user : state.flow_table().users(changes_[repaired_].link))
      affected_.push_back(user.flow);
  }
  std::ranges::sort(affected_);
  affected_.erase(std::ranges::unique(affected_).begin(), affected_.end());

  for (const FlowId flow : affected_) {
    const Route& old = state.flow_table()[flow];
    const std::size_t old_count = regenerator_count(old);
    const auto [fewest, works] =
        check_regenerators(state.evaluator(), old.demand, old.path, old.regenerators);
    const auto [backup_fewest, backup_works] =
        check_regenerators(state.evaluator(), old.demand, old.backup, old.backup_regenerators);
    // Keep regenerators that are still valid and as few as possible.
    if (works && backup_works && fewest + backup_fewest == old_count) continue;

    route_ = old;
    state.shift(flow, -route_.amount);
    path_evaluator_.complete(state.evaluator(), route_);
    const FlowId repaired = state.add(route_);
    if (regenerator_count(route_) > old_count) flows_with_more_regenerators_.push_back(repaired);
    if (as_estimate(state.evaluator().cost()) > acceptance_threshold) return false;
  }
  return true;
}

bool PlacementEditor::needs_no_more_regenerators(
    State& state, LinkId link, const std::shared_ptr<const AmplifierPlacement>& placement) {
  Evaluator& evaluator = state.evaluator();
  std::shared_ptr<const AmplifierPlacement> current = evaluator.placements()[link];
  evaluator.set_placement(link, placement);
  const bool holds = std::ranges::all_of(state.flow_table().users(link), [&](const auto user) {
    const Route& route = state.flow_table()[user.flow];
    const bool is_working = user.position < route.path.size();
    const Regenerators& sites = is_working ? route.regenerators : route.backup_regenerators;
    return check_regenerators(evaluator, route.demand, is_working ? route.path : route.backup,
                              sites)
               .first <= sites.size();
  });
  evaluator.set_placement(link, std::move(current));
  return holds;
}

void PlacementEditor::commit() {
  changes_.clear();
  repaired_ = 0;
}

void PlacementEditor::roll_back(State& state) {
  for (; !changes_.empty(); changes_.pop_back())
    state.evaluator().set_placement(changes_.back().link, std::move(changes_.back().before));
  repaired_ = 0;
}

}  // namespace wdmplan::line
