#pragma once

#include "graph/parallel.hpp"
#include "heuristics/anneal/bound_runner.hpp"
#include "heuristics/anneal/parallel_chains.hpp"
#include "heuristics/anneal/schedule.hpp"
#include "heuristics/settings.hpp"

namespace wdmplan {

template <class Best>
struct SearchResult {
  Best best;
  std::optional<Money> lower_bound;
};

/// The outer loop of simulated annealing, for any model. Parallel chains make moves for a short
/// epoch. Between epochs the temperature falls, the lower bound gets its share of the work, and the
/// stopping rules are checked.
///
/// With an iteration limit, the number of chains and the length of each epoch are fixed, so the
/// plan depends on neither the threads nor the clock. Otherwise each thread has one chain, and the
/// cooling follows the clock.
template <AnnealingChain C, AnytimeBound B>
class Annealer {
 public:
  /// With `is_warm_start`, the first cycle begins nearly cold, so that a good starting plan is
  /// improved before a full cycle destroys it.
  Annealer(C first, bool is_warm_start, typename BoundRunner<B>::Factory make_bound,
           const Settings& settings, const Control& control)
      : settings_(settings),
        control_(control),
        chains_(std::move(first)),
        bound_(std::move(make_bound)),
        schedule_(chains_.cycle_length(), {0, is_warm_start ? 0.8 : 0}) {}

  SearchResult<typename C::Best> run() && {
    report();
    advance_bound();
    report();
    if (!is_finished()) spawn();
    start_ = Clock::now();
    while (!is_finished()) {
      const Score before = chains_.best_score();
      const double steps = chains_.run(next_epoch(), control_);
      schedule_.advance(steps, budget_spent());
      if (chains_.best_score() < before) steps_to_best_ = schedule_.steps();
      advance_bound();
      report();
    }
    if (control_.move_stats != nullptr) chains_.add_move_stats_to(*control_.move_stats);
    return {std::move(chains_).take_best(), bound_.value()};
  }

 private:
  using Clock = Control::Clock;

  void spawn() {
    constexpr std::size_t kRepeatableChains = 4;
    if (settings_.iterations) return chains_.spawn(kRepeatableChains, settings_.seed, {});
    // Copies of a large plan take time to make, and as much again to free.
    chains_.spawn(thread_count(), settings_.seed, control_.with_share_of_time(0.1));
  }

  /// Returns the moves to make before the threads next synchronise: about 1/50 of a cooling cycle.
  /// Chains that merge their moves synchronise much more often, so that few moves conflict.
  [[nodiscard]] typename ParallelChains<C>::Epoch next_epoch() const {
    constexpr std::int64_t kFewestEpochs = 50;
    constexpr std::int64_t kShortest = 25;
    const std::int64_t each =
        chains_.is_cooperative()
            ? 8 + static_cast<std::int64_t>(chains_.decisions()) / 50
            : std::max<std::int64_t>(
                  static_cast<std::int64_t>(schedule_.cycle_length()) / kFewestEpochs, kShortest);
    const std::int64_t steps = each * chains_.size();
    if (const auto limit = settings_.iterations) {
      return {schedule_.stage(),
              std::min({steps, *limit / kFewestEpochs + chains_.size(), *limit - chains_.steps()})};
    }
    if (!control_.deadline) return {schedule_.stage(), steps, Clock::time_point::max()};
    return {schedule_.stage(), steps,
            Clock::now() + (*control_.deadline - start_) / (4 * kFewestEpochs)};
  }

  void advance_bound() {
    constexpr std::int64_t kStepsPerTurn = 100;
    // Even to set up the bound of a large problem takes a while.
    if (control_.is_late(chains_.decisions() * chains_.decisions() / 100)) return;
    bound_.advance(chains_.best_score(), control_, [this] {
      if (control_.should_stop()) return false;
      if (settings_.iterations) return bound_.turns() <= chains_.steps() / kStepsPerTurn;
      return bound_.time() <= share_for_bound() * (Clock::now() - start_);
    });
  }

  /// Returns the share of the run time that the bound may take. Once the chains have stalled, time
  /// is better spent on the bound than on more moves.
  [[nodiscard]] double share_for_bound() const {
    if (!has_stalled()) return 0.1;
    if (!bound_.has_settled()) return 1;
    return stops_when_stalled() ? 0.5 : 0.9;
  }

  [[nodiscard]] bool stops_when_stalled() const {
    return !settings_.iterations && (settings_.stop_when_stalled || !control_.deadline);
  }

  /// Returns the share of the iterations or the time that is used up; 0 without a limit.
  [[nodiscard]] double budget_spent() const {
    if (settings_.iterations) {
      return static_cast<double>(chains_.steps()) / static_cast<double>(*settings_.iterations);
    }
    if (!control_.deadline) return 0;
    return std::chrono::duration<double>(Clock::now() - start_) / (*control_.deadline - start_);
  }

  /// Returns whether the search has found no better plan for many cycles, and for at least as many
  /// moves as it needed to find its best one.
  [[nodiscard]] bool has_stalled() const {
    constexpr double kCycles = 12;
    constexpr double kFewestSteps = 100'000;
    return schedule_.steps() - steps_to_best_ >
           std::max({kFewestSteps, kCycles * chains_.cycle_length(), steps_to_best_});
  }

  [[nodiscard]] bool is_finished() const {
    return chains_.decisions() == 0 || control_.should_stop() ||
           (stops_when_stalled() && has_stalled()) ||
           (settings_.iterations && chains_.steps() >= *settings_.iterations) ||
           bound_.value() == chains_.best_score().cost;
  }

  void report() const {
    const Score best = chains_.best_score();
    control_.report({"search", std::nullopt, best.cost, best.unrouted, bound_.value()});
  }

  const Settings& settings_;
  const Control& control_;
  ParallelChains<C> chains_;
  BoundRunner<B> bound_;
  Schedule schedule_;
  Clock::time_point start_ = Clock::now();
  double steps_to_best_ = 0;
};

}  // namespace wdmplan
