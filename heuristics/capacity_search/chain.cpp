#include "heuristics/capacity_search/chain.hpp"

#include <cmath>
#include <ranges>

#include "heuristics/capacity_search/initial_routing.hpp"
#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

/// The value that a range has reached, as the share goes from 0 to 1.
double along(tuning::Range range, double share) {
  return range.first * std::pow(range.last / range.first, share);
}

/// In steps of the grain. `heat` multiplies the starting temperature.
double temperature(SearchPhase phase, double progress, double heat) {
  using tuning::kFibersEnd;
  const bool prices_modules = phase == SearchPhase::modules;
  tuning::Range range = prices_modules ? tuning::kModuleTemperature : tuning::kFiberTemperature;
  if (phase == SearchPhase::feasibility) range = tuning::kFeasibilityTemperature;
  range.first *= heat;
  return along(range,
               prices_modules ? (progress - kFibersEnd) / (1 - kFibersEnd) : progress / kFibersEnd);
}

}  // namespace

CapacityChain::CapacityChain(const Problem& problem, const HopBounds& hops, const Control& control,
                             std::span<const Route> start)
    : state_(problem, hops, control),
      moves_(problem.graph()),
      incumbent_(problem.demands().size()),
      is_waiting_(problem.demands().size()) {
  build_initial_routing(state_, hops, start);
  for (const DemandId id : problem.demands().ids()) {
    incumbent_.note_change(id);
    is_waiting_[id] = state_.flow_table().routed(id) < problem.demands()[id].amount;
    if (is_waiting_[id]) waiting_.push_back(id);
  }
  update_incumbent();
}

void CapacityChain::set_stage(Stage stage) {
  // A problem that prices nodes has no modules, and so only the stage of fibers.
  if (state_.problem().prices_nodes()) stage.progress *= tuning::kFibersEnd;
  SearchPhase phase =
      stage.progress < tuning::kFibersEnd ? SearchPhase::fibers : SearchPhase::modules;
  if (!waiting_.empty() && stage.progress < tuning::kFeasibilityEnds)
    phase = SearchPhase::feasibility;

  double smoothing = tuning::kSmoothing;
  double heat = 1;
  if (stage.cycle % 2 == 1) {
    Random variation(stage.cycle);
    smoothing = along(tuning::kOtherSmoothings, variation.uniform());
    const double top = std::min(tuning::kOtherHeats.first, 2.0 + static_cast<double>(stage.cycle));
    heat = along({top, tuning::kOtherHeats.last}, variation.uniform());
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
  // Drawing the threshold first lets a move give up as soon as it cannot meet it.
  const double budget = -temperature_ * std::log(state_.random().uniform());
  const bool inserts = state_.surrogate().phase() == SearchPhase::feasibility &&
                       !waiting_.empty() && state_.random().chance(tuning::kInsertionChance);
  const bool is_valid = inserts ? try_insertion() : moves_.make_any(state_, budget);
  if (is_valid && is_acceptable(budget)) {
    accept();
  } else {
    state_.roll_back();
  }
}

bool CapacityChain::try_insertion() {
  DemandId& drawn = waiting_[state_.random().below(waiting_.size())];
  const bool lacks = state_.flow_table().routed(drawn) < state_.problem().demands()[drawn].amount;
  if (lacks && moves_.insert(state_, drawn)) return true;
  is_waiting_[drawn] = false;
  drawn = waiting_.back();
  waiting_.pop_back();
  return false;
}

bool CapacityChain::is_acceptable(double budget) const {
  if (state_.flow_table().journal().empty()) return false;
  if (state_.routed_change() != 0) return state_.routed_change() > 0;
  return state_.energy_change() <= budget;
}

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

void CapacityChain::commit() {
  const FlowTable& flow_table = state_.flow_table();
  const bool may_drop = state_.surrogate().phase() == SearchPhase::feasibility;
  for (const FlowTable::Shift& shift : flow_table.journal()) {
    const DemandId id = flow_table[shift.flow].demand;
    incumbent_.note_change(id);
    if (may_drop && !is_waiting_[id] &&
        flow_table.routed(id) < state_.problem().demands()[id].amount) {
      is_waiting_[id] = true;
      waiting_.push_back(id);
    }
  }
  moves_.note_success(state_);
  state_.commit();
  update_incumbent();
}

void CapacityChain::update_incumbent() {
  incumbent_.update(state_.score(), state_.flow_table());
}

/// This walker's own moves may have taken some of the room or the wavelengths that the other's
/// relied on. What is left of such a move is negotiated again.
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
    if (is_valid && is_acceptable(budget)) {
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

/// Adds no more than the demand lacks, and takes off no more than is there.
void CapacityChain::replay(const Route& shift, Amount amount) {
  const FlowTable& flow_table = state_.flow_table();
  if (amount > 0) {
    const Amount lack =
        state_.problem().demands()[shift.demand].amount - flow_table.routed(shift.demand);
    if (lack > 0) state_.add(shift.demand, shift.path, shift.backup, std::min(amount, lack));
  } else if (const auto flow = flow_table.find(shift.demand, Route::connection_of(shift))) {
    const Amount present = flow_table[*flow].amount;
    if (present > 0) state_.shift(*flow, std::max(amount, -present));
  }
}

}  // namespace wdmplan::step_cost
