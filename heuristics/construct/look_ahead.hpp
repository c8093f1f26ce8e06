#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <atomic>
#include <tuple>

#include "graph/parallel.hpp"
#include "heuristics/construct/rollouts.hpp"

namespace wdmplan {

/// Greedy Look-Ahead, the rollout algorithm of Duelli, Pluntke and Menth: GLA for k = 1, and
/// k-shortest GLA for larger k.
///
/// Each round fixes the route of one demand. The candidates, called openings, are the k cheapest
/// routes of every pending demand. An opening is scored by a rollout: Greedy routes all other
/// pending demands after it, in order. The opening with the best finished plan is fixed. Ties go to
/// the earlier demand and the earlier route, so the result does not depend on the number of
/// threads.
///
/// The incumbent is the best rollout so far, and equals plain Greedy from the start of the current
/// round. Most rounds find nothing better and fix Greedy's next route. This allows two savings:
///
/// 1. An opening is skipped if the previous round tried it and its rollout went on with the route
///    that was then fixed. The same two routes in the other order give the same plan.
///
/// 2. A window of consecutive rounds is evaluated at once, speculating that Greedy's route wins
///    each of them. The first round that beats the incumbent invalidates the later ones.
template <CostEvaluator E>
class LookAhead {
 public:
  using Route = typename E::Route;

  LookAhead(const E& empty, std::size_t k, Control control)
      : k_(k),
        control_(std::move(control)),
        empty_(empty),
        draft_(empty),
        pending_(demands_with_pins(empty, 0)),
        window_(1, {{empty}}),
        last_openings_(empty.demand_count()),
        shared_(empty),
        workers_([this] { return Worker(empty_, shared_); }) {}

  /// Runs one round per pending demand. If `control` stops it early, returns the best plan that any
  /// rollout gave.
  Routing<Route> run() && {
    constexpr std::size_t kWidestWindow = 32;
    const auto rounds = static_cast<double>(pending_.size());
    std::size_t window = 1;
    const Control::Clock::time_point start = Control::Clock::now();
    Routing<Route> best = finish_greedily(control_);
    incumbent_ = best.score;
    // Reserve the time of one Greedy pass, which is needed to rebuild the best plan at the end.
    if (control_.deadline) *control_.deadline -= Control::Clock::now() - start;
    while (!pending_.empty() && !control_.should_stop()) {
      const double left = static_cast<double>(pending_.size()) / rounds;
      control_.report({k_ == 1 ? "gla" : "k-gla", 1 - left * left * left, incumbent_.cost,
                       incumbent_.unrouted});
      build_window(std::min(window, pending_.size()));
      if (const std::optional<Rollout<E>> winner = evaluate_window()) {
        fix(*winner);
        window = 1;
      } else {
        fix_greedy_steps(window_.size() - 1);
        window = std::min(2 * window, kWidestWindow);
      }
    }
    if (incumbent_ < best.score) best = finish_greedily();
    best.was_cut_short = !pending_.empty();
    return best;
  }

 private:
  using Rollouts = typename FastestRollouts<E>::Type;

  /// A round of the window, with the route that Greedy takes in it. The route is absent unless it
  /// carries a whole demand.
  struct WindowRound : Round<E> {
    std::optional<Route> greedy_route;
  };

  /// One thread's scratch memory, its batch of rollouts to run, and its best rollout so far.
  struct Worker {
    Worker(const E& empty, const typename Rollouts::Shared& shared)
        : rollouts(empty, shared),
          router(empty),
          trial_router(empty),
          trial(empty),
          batch(rollouts.width()) {}

    Rollouts rollouts;
    typename E::Router router;
    typename E::Router trial_router;  ///< Separate, so that `router` keeps its cache.
    E trial;
    Route route;
    std::vector<Route> openings;
    std::vector<Rollout<E>> batch;
    std::size_t batch_size = 0;
    std::optional<Rollout<E>> winner;
  };

  [[nodiscard]] Routing<Route> finish_greedily(const Control& control = {}) const {
    Draft<E> rollout = draft_;
    rollout.place_all(pending_, control);
    return std::move(rollout).finish();
  }

  /// Builds the start states of the next `size` rounds, assuming that each fixes Greedy's route.
  /// `window_[0]` keeps the round before them, which `repeats_previous_rollout` needs.
  void build_window(std::size_t size) {
    window_.erase(window_.begin(), window_.end() - 1);
    Round<E> round{draft_.evaluator(), draft_.unrouted(), pending_};
    Worker& worker = workers_.local();
    for (; window_.size() <= size; round.pending = round.pending.subspan(1)) {
      WindowRound& added = window_.emplace_back(WindowRound{round});
      const DemandId demand = round.pending.front();
      round.unrouted += place(round.evaluator, worker.router, demand, empty_.amount(demand),
                              worker.route, [&](const Route& route) {
                                if (is_whole(route)) added.greedy_route = route;
                              });
    }
  }

  /// Fixes Greedy's routes for the first `count` pending demands.
  void fix_greedy_steps(std::size_t count) {
    draft_.place_all(std::span(pending_).first(count));
    pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(count));
  }

  /// Fixes Greedy's routes for the rounds before the winner's, and then the winner's opening.
  void fix(const Rollout<E>& winner) {
    const Route& opening = winner.opening;
    fix_greedy_steps(round_index_of(winner) - 1);
    draft_.add(opening);
    draft_.place(opening.demand, empty_.amount(opening.demand) - opening.amount);
    std::erase(pending_, opening.demand);
    incumbent_ = winner.score;
    window_.assign(1, {{empty_}});
    assert(finish_greedily().score == incumbent_);
  }

  /// Runs the window's rollouts in parallel. Returns the best rollout of the earliest round in
  /// which any beats the incumbent, or nothing if none does.
  std::optional<Rollout<E>> evaluate_window() {
    last_valid_round_ = window_.size() - 1;
    // Each task takes demands until none is left, so only its last batch leaves SIMD lanes idle.
    constexpr std::size_t kDemandsPerChunk = 4;
    std::atomic<std::size_t> next = 0;
    parallel_for(thread_count(), [&](std::size_t /*task*/) {
      Worker& worker = workers_.local();
      for (std::size_t first = 0; (first = next.fetch_add(kDemandsPerChunk)) < pending_.size();) {
        const std::size_t end = std::min(first + kDemandsPerChunk, pending_.size());
        for (std::size_t round_index = 1;
             round_index <= last_valid_round_ && !control_.should_stop(); ++round_index) {
          for (std::size_t i = std::max(first, round_index - 1); i < end; ++i) {
            try_demand(worker, round_index, pending_[i]);
          }
        }
      }
      run_batch(worker);
    });

    std::optional<Rollout<E>> winner;
    for (Worker& worker : workers_) {
      if (worker.winner) keep_better(winner, *worker.winner);
      worker.winner.reset();
    }
    return winner;
  }

  /// Queues a rollout for each new opening of `demand` in one round, and runs each full batch.
  void try_demand(Worker& worker, std::size_t round_index, DemandId demand) {
    const WindowRound& round = window_[round_index];
    list_openings(worker, round.evaluator, demand);
    // The cheapest route of the round's first demand is Greedy's, whose rollout is the incumbent.
    const std::size_t first = demand == round.pending.front() ? 1 : 0;
    for (std::size_t opening_index = first; opening_index < worker.openings.size();
         ++opening_index) {
      if (repeats_previous_rollout(worker, window_[round_index - 1],
                                   worker.openings[opening_index]))
        continue;
      Rollout<E>& rollout = worker.batch[worker.batch_size++];
      rollout.round = &round;
      rollout.opening = worker.openings[opening_index];
      rollout.opening_index = opening_index;
      if (worker.batch_size == worker.batch.size()) run_batch(worker);
    }
    if (last_openings_[demand] != worker.openings) last_openings_[demand] = worker.openings;
  }

  /// Stores the demand's k cheapest routes in `worker.openings`.
  void list_openings(Worker& worker, const E& evaluator, DemandId demand) const {
    const Amount amount = evaluator.amount(demand);
    if (k_ > 1) {
      worker.openings = worker.router.alternatives(evaluator, demand, amount, k_);
      return;
    }
    worker.openings.resize(1);
    if (!worker.router.cheapest(evaluator, demand, amount, worker.openings[0]))
      worker.openings.clear();
  }

  /// Returns whether the previous round already ran an equivalent rollout: it tried this opening,
  /// and Greedy followed it with the very route that the round then fixed.
  bool repeats_previous_rollout(Worker& worker, const WindowRound& before,
                                const Route& opening) const {
    if (!before.greedy_route || !is_whole(opening)) return false;
    const std::vector<Route>& tried = last_openings_[opening.demand];
    if (std::ranges::find(tried, opening) == tried.end()) return false;
    const Route& fixed = *before.greedy_route;
    worker.trial = before.evaluator;
    worker.trial.add(opening);
    return worker.trial_router.cheapest(worker.trial, fixed.demand, fixed.amount, worker.route) &&
           worker.route == fixed;
  }

  /// Runs the worker's queued rollouts, and keeps the best one that beats the incumbent.
  void run_batch(Worker& worker) {
    const auto batch = std::span(worker.batch).first(std::exchange(worker.batch_size, 0));
    if (batch.empty() || control_.should_stop() || !worker.rollouts.play(batch, control_)) return;
    for (const Rollout<E>& rollout : batch) {
      if (rollout.score >= incumbent_) continue;
      keep_better(worker.winner, rollout);
      // This update can lose a race, which only wastes work on rounds that are discarded.
      if (round_index_of(rollout) < last_valid_round_) last_valid_round_ = round_index_of(rollout);
    }
  }

  /// Replaces `best` if `other` ranks first: by round, then score, then demand, then route.
  static void keep_better(std::optional<Rollout<E>>& best, const Rollout<E>& other) {
    const auto rank = [](const Rollout<E>& rollout) {
      return std::tie(rollout.round, rollout.score, rollout.opening.demand, rollout.opening_index);
    };
    if (!best || rank(other) < rank(*best)) best = other;
  }

  /// Returns the position of the rollout's round in `window_`.
  [[nodiscard]] std::size_t round_index_of(const Rollout<E>& rollout) const {
    return static_cast<const WindowRound*>(rollout.round) - window_.data();
  }
  [[nodiscard]] bool is_whole(const Route& route) const {
    return route.amount == empty_.amount(route.demand);
  }

  std::size_t k_;
  Control control_;
  const E& empty_;
  Draft<E> draft_;  ///< The routes fixed so far.
  std::vector<DemandId> pending_;
  Score incumbent_;  ///< The score of `draft_` when Greedy finishes it.
  std::vector<WindowRound> window_;
  std::atomic<std::size_t> last_valid_round_ = 0;  ///< The window's later rounds are invalid.
  PerDemand<std::vector<Route>> last_openings_;    ///< As listed in the latest round.
  typename Rollouts::Shared shared_;
  tbb::enumerable_thread_specific<Worker> workers_;
};

/// Runs Greedy Look-Ahead with `k` candidate routes per demand, from an evaluator with no routes.
template <CostEvaluator E>
Routing<typename E::Route> look_ahead(const E& empty, std::size_t k, const Control& control) {
  return LookAhead<E>(empty, k, control).run();
}

}  // namespace wdmplan
