// Implements one simulated-annealing chain over link capacities: its cooling schedule, its
// acceptance test, and the merging of moves between threads. The energy is the surrogate cost that
// the chain minimises, and a move's budget is the most energy that it may add. A link's limit is
// the capacity bought on it, in steps of one fiber or one module.

#include "heuristics/capacity_search/chain.hpp"

#include <cmath>
#include <ranges>

#include "heuristics/anneal/acceptance.hpp"
#include "heuristics/capacity_search/initial_routing.hpp"
#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

/// Interpolates geometrically: returns `range.first` at share 0 and `range.last` at share 1.
double interpolate(tuning::Range range, double share) {
  return range.first * std::pow(range.last / range.first, share);
}

/// Returns the temperature at a point of the cooling cycle, as a multiple of the price of a typical
/// capacity step. `heat` multiplies the phase's starting temperature.
double temperature(SearchPhase phase, double progress, double heat) {
  using tuning::kFibersEnd;
  const bool prices_modules = phase == SearchPhase::modules;
  tuning::Range range = prices_modules ? tuning::kModuleTemperature : tuning::kFiberTemperature;
  if (phase == SearchPhase::feasibility) range = tuning::kFeasibilityTemperature;
  range.first *= heat;
  return interpolate(
      range, prices_modules ? (progress - kFibersEnd) / (1 - kFibersEnd) : progress / kFibersEnd);
}

}  // namespace

CapacityChain::CapacityChain(const Problem& problem, const HopBounds& hops, const Control& control,
                             std::span<const Route> start)
    : state_(problem, hops, control),
      moves_(problem.graph()),
      incumbent_(problem.demands().size()),
      unrouted_(problem.demands().size()) {
  build_initial_routing(state_, hops, start, control);
  for (const DemandId id : problem.demands().ids()) {
    incumbent_.note_change(id);
    if (lacks_traffic(id)) unrouted_.add(id);
  }
  update_incumbent();
}

void CapacityChain::set_stage(Stage stage) {
  // A problem with node costs has no modules, so the fiber phase fills its whole cycle.
  if (state_.problem().prices_nodes()) stage.progress *= tuning::kFibersEnd;
  SearchPhase phase =
      stage.progress < tuning::kFibersEnd ? SearchPhase::fibers : SearchPhase::modules;
  if (!unrouted_.empty() && stage.progress < tuning::kFeasibilityEnds)
    phase = SearchPhase::feasibility;

  double smoothing = tuning::kSmoothing;
  double heat = 1;
  // Every other cycle diversifies the search with a random smoothing and starting temperature.
  if (stage.cycle % 2 == 1) {
    Random variation(stage.cycle);
    smoothing = interpolate(tuning::kOtherSmoothings, variation.uniform());
    const double top = std::min(tuning::kOtherHeats.first, 2.0 + static_cast<double>(stage.cycle));
    heat = interpolate({top, tuning::kOtherHeats.last}, variation.uniform());
  }
  if (state_.problem().prices_nodes()) smoothing *= tuning::kSmoothingWithNodes;
  if (phase != state_.surrogate().phase() || stage.cycle != cycle_) {
    state_.set_surrogate(SurrogateCost(state_.problem(), phase, smoothing));
    moves_.forget_failures();
  }
  cycle_ = stage.cycle;
  temperature_ = temperature(phase, stage.progress, heat) * state_.surrogate().typical_step();
}

void CapacityChain::step() {
  const double budget = draw_allowance(temperature_, state_.random());
  const bool inserts = state_.surrogate().phase() == SearchPhase::feasibility &&
                       !unrouted_.empty() && state_.random().chance(tuning::kInsertionChance);
  const Move move = inserts ? try_insertion() : moves_.make_any(state_, budget);
  if (move.is_valid && accepts(budget)) {
    const Score before = score_;
    const Score best = best_score();
    accept();
    move_stats_.count_accepted(move.kind, before, score_, best);
  } else {
    state_.roll_back();
    move_stats_.count_rejected(move.kind);
  }
}

bool CapacityChain::lacks_traffic(DemandId demand) const {
  return state_.flow_table().routed(demand) < state_.problem().demands()[demand].amount;
}

/// Tries to route more of a random unrouted demand. A demand that has no route at all is not tried
/// again.
Move CapacityChain::try_insertion() {
  const auto insert = [this](DemandId id) {
    return lacks_traffic(id) && moves_.insert(state_, id);
  };
  return {{Moves::kLayer, "insert unrouted traffic"}, unrouted_.try_one(state_.random(), insert)};
}

/// Returns whether to keep the current move. One that moved no traffic is not worth keeping.
bool CapacityChain::accepts(double budget) const {
  return !state_.flow_table().journal().empty() &&
         is_acceptable(state_.routed_change(), [&] { return state_.energy_change() <= budget; });
}

/// Commits the current move, and first logs it if other chains will replay it.
void CapacityChain::accept() {
  if (keeps_log_) {
    LoggedMove& move = log_.emplace_back(LoggedMove{state_.energy_change()});
    for (const LinkId link : state_.touched()) {
      const Amount load = state_.flow_table().load(link);
      const NewLimit limit{link,
                           state_.surrogate().capacity_for(link, load - state_.load_change(link)),
                           state_.surrogate().capacity_for(link, load)};
      if (limit.after != limit.before) move.limits.push_back(limit);
    }
    for (const FlowTable::Shift& shift : state_.flow_table().journal()) {
      move.shifts.push_back(state_.flow_table()[shift.flow]);
      move.shifts.back().amount = shift.amount;
    }
  }
  commit();
}

/// Commits the current move and updates the best plan. Demands that lost wavelengths in the move go
/// back on the list of unrouted demands.
void CapacityChain::commit() {
  const FlowTable& flow_table = state_.flow_table();
  const bool may_drop = state_.surrogate().phase() == SearchPhase::feasibility;
  for (const FlowTable::Shift& shift : flow_table.journal()) {
    const DemandId id = flow_table[shift.flow].demand;
    incumbent_.note_change(id);
    if (may_drop && !unrouted_.contains(id) && lacks_traffic(id)) unrouted_.add(id);
  }
  moves_.note_success(state_);
  state_.commit();
  update_incumbent();
}

void CapacityChain::update_incumbent() {
  score_ = state_.score();
  incumbent_.update(score_, state_.flow_table());
}

/// This chain's own moves may have taken capacity, or moved wavelengths, that the other's relied
/// on. Each move is therefore replayed as far as possible, repaired if it changed a limit, and kept
/// only if it is feasible and adds no more energy than it did there (none, if it saved energy).
void CapacityChain::merge_moves(const CapacityChain& other) {
  for (const LoggedMove& move : other.log_) {
    for (const NewLimit& limit : move.limits) {
      if (state_.limit(limit.link) == limit.before) state_.set_limit(limit.link, limit.after);
    }
    for (const Route& shift : move.shifts) replay(shift, shift.amount);
    const double budget = std::max(move.energy_change, 0.0);
    const bool is_worth_repairing = !move.limits.empty();
    const bool is_valid =
        !state_.pick_overloaded() || (is_worth_repairing && moves_.repair(state_, budget));
    if (is_valid && accepts(budget)) {
      accept();
    } else {
      state_.roll_back();
    }
  }
}

void CapacityChain::sync_to(const CapacityChain& leader) {
  for (const LoggedMove& move : std::views::reverse(log_)) {
    for (const Route& shift : std::views::reverse(move.shifts)) replay(shift, -shift.amount);
  }
  for (const LoggedMove& move : leader.log_) {
    for (const Route& shift : move.shifts) replay(shift, shift.amount);
  }
  commit();
  assert(state_.score() == leader.state_.score());
}

/// Adds `amount` wavelengths to a route, or removes them if it is negative. Adds no more than the
/// demand lacks, and removes no more than the route carries.
void CapacityChain::replay(const Route& shift, Amount amount) {
  const FlowTable& flow_table = state_.flow_table();
  if (amount > 0) {
    const Amount lack =
        state_.problem().demands()[shift.demand].amount - flow_table.routed(shift.demand);
    // The other chain found its route diverse from routes that this one may have changed.
    if (lack > 0 && !state_.request(shift.demand).is_barred(shift.path))
      state_.add(shift.demand, shift.path, shift.backup, std::min(amount, lack));
  } else if (const auto flow = flow_table.find(shift.demand, Route::connection_of(shift))) {
    const Amount present = flow_table[*flow].amount;
    if (present > 0) state_.shift(*flow, std::max(amount, -present));
  }
}

}  // namespace wdmplan::step_cost
