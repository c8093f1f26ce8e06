#include "heuristics/capacity_search/walker.hpp"

#include <cmath>
#include <ranges>

#include "heuristics/capacity_search/start.hpp"
#include "heuristics/capacity_search/tuning.hpp"

namespace wdmplan::step_cost {
namespace {

/// The value that a range has reached, as the share goes from 0 to 1.
double along(tuning::Range range, double share) {
  return range.first * std::pow(range.last / range.first, share);
}

/// In steps of the grain. `heat` multiplies the starting temperature.
double temperature(Grain grain, double progress, double heat) {
  using tuning::kFibersEnd;
  const bool is_fine = grain == Grain::modules;
  tuning::Range range = is_fine ? tuning::kModuleTemperature : tuning::kFiberTemperature;
  if (grain == Grain::room) range = tuning::kRoomTemperature;
  range.first *= heat;
  return along(range, is_fine ? (progress - kFibersEnd) / (1 - kFibersEnd) : progress / kFibersEnd);
}

}  // namespace

StepWalker::StepWalker(const Problem& problem, const HopBounds& hops, const Control& control,
                       std::span<const Route> start)
    : bench_(problem, hops, control),
      moves_(problem.graph()),
      record_(problem.demands().size()),
      is_waiting_(problem.demands().size()) {
  lay_out_start(bench_, hops, start);
  for (const DemandId id : problem.demands().ids()) {
    record_.note_change(id);
    is_waiting_[id] = bench_.layout().routed(id) < problem.demands()[id].amount;
    if (is_waiting_[id]) waiting_.push_back(id);
  }
  update_record();
}

void StepWalker::set_stage(Stage stage) {
  // A problem that prices nodes has no modules, and so only the stage of fibers.
  if (bench_.problem().prices_nodes()) stage.progress *= tuning::kFibersEnd;
  Grain grain = stage.progress < tuning::kFibersEnd ? Grain::fibers : Grain::modules;
  if (!waiting_.empty() && stage.progress < tuning::kRoomEnds) grain = Grain::room;

  double smoothing = tuning::kSmoothing;
  double heat = 1;
  if (stage.cycle % 2 == 1) {
    Random variation(stage.cycle);
    smoothing = along(tuning::kOtherSmoothings, variation.uniform());
    const double top = std::min(tuning::kOtherHeats.first, 2.0 + static_cast<double>(stage.cycle));
    heat = along({top, tuning::kOtherHeats.last}, variation.uniform());
  }
  if (bench_.problem().prices_nodes()) smoothing *= tuning::kSmoothingWithNodes;
  if (grain != bench_.tariff().grain() || stage.cycle != cycle_) {
    bench_.set_tariff(Tariff(bench_.problem(), grain, smoothing));
    moves_.forget_failures();
  }
  cycle_ = stage.cycle;
  temperature_ = temperature(grain, stage.progress, heat) * bench_.tariff().typical_step();
}

void StepWalker::step() {
  // Drawing the threshold first lets a move give up as soon as it cannot meet it.
  const double budget = -temperature_ * std::log(bench_.random().uniform());
  const bool inserts = bench_.tariff().grain() == Grain::room && !waiting_.empty() &&
                       bench_.random().chance(tuning::kInsertionChance);
  const bool is_valid = inserts ? try_insertion() : moves_.make_any(bench_, budget);
  if (is_valid && is_acceptable(budget)) {
    accept();
  } else {
    bench_.roll_back();
  }
}

bool StepWalker::try_insertion() {
  DemandId& drawn = waiting_[bench_.random().below(waiting_.size())];
  const bool lacks = bench_.layout().routed(drawn) < bench_.problem().demands()[drawn].amount;
  if (lacks && moves_.insert(bench_, drawn)) return true;
  is_waiting_[drawn] = false;
  drawn = waiting_.back();
  waiting_.pop_back();
  return false;
}

bool StepWalker::is_acceptable(double budget) const {
  if (bench_.layout().journal().empty()) return false;
  if (bench_.routed_change() != 0) return bench_.routed_change() > 0;
  return bench_.energy_change() <= budget;
}

void StepWalker::accept() {
  if (keeps_log_) {
    LoggedMove& move = log_.emplace_back(LoggedMove{bench_.energy_change()});
    for (const LinkId link : bench_.touched()) {
      const Amount load = bench_.layout().load(link);
      const NewLimit limit{link, bench_.tariff().ceiling(link, load - bench_.load_change(link)),
                           bench_.tariff().ceiling(link, load)};
      if (limit.after != limit.before) move.limits.push_back(limit);
    }
    for (const Layout::Shift& shift : bench_.layout().journal()) {
      move.shifts.push_back(bench_.layout()[shift.strand]);
      move.shifts.back().amount = shift.amount;
    }
  }
  commit();
}

void StepWalker::commit() {
  const Layout& layout = bench_.layout();
  const bool may_drop = bench_.tariff().grain() == Grain::room;
  for (const Layout::Shift& shift : layout.journal()) {
    const DemandId id = layout[shift.strand].demand;
    record_.note_change(id);
    if (may_drop && !is_waiting_[id] && layout.routed(id) < bench_.problem().demands()[id].amount) {
      is_waiting_[id] = true;
      waiting_.push_back(id);
    }
  }
  moves_.note_success(bench_);
  bench_.commit();
  update_record();
}

void StepWalker::update_record() {
  record_.update(bench_.score(), bench_.layout());
}

/// This walker's own moves may have taken some of the room or the wavelengths that the other's
/// relied on. What is left of such a move is negotiated again.
void StepWalker::absorb(const StepWalker& other) {
  for (const LoggedMove& move : other.log_) {
    for (const NewLimit& limit : move.limits) {
      if (bench_.limit(limit.link) == limit.before) bench_.set_limit(limit.link, limit.after);
    }
    for (const Route& shift : move.shifts) replay(shift, shift.amount);
    const double budget = std::max(move.energy_change, 0.0);
    const bool is_worth_mending = !move.limits.empty();
    const bool is_valid =
        !bench_.pick_overloaded() || (is_worth_mending && moves_.settle(bench_, budget));
    if (is_valid && is_acceptable(budget)) {
      accept();
    } else {
      bench_.roll_back();
    }
  }
}

void StepWalker::follow(const StepWalker& leader) {
  for (const LoggedMove& move : std::views::reverse(log_)) {
    for (const Route& shift : std::views::reverse(move.shifts)) replay(shift, -shift.amount);
  }
  for (const LoggedMove& move : leader.log_) {
    for (const Route& shift : move.shifts) replay(shift, shift.amount);
  }
  commit();
  assert(bench_.score() == leader.bench_.score());
}

/// Adds no more than the demand lacks, and takes off no more than is there.
void StepWalker::replay(const Route& shift, Amount amount) {
  const Layout& layout = bench_.layout();
  if (amount > 0) {
    const Amount lack =
        bench_.problem().demands()[shift.demand].amount - layout.routed(shift.demand);
    if (lack > 0) bench_.add(shift.demand, shift.path, shift.backup, std::min(amount, lack));
  } else if (const auto strand = layout.find(shift.demand, Route::way(shift))) {
    const Amount present = layout[*strand].amount;
    if (present > 0) bench_.shift(*strand, std::max(amount, -present));
  }
}

}  // namespace wdmplan::step_cost
