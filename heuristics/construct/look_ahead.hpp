#pragma once

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <tuple>

#include "heuristics/construct/rollouts.hpp"

namespace wdmplan {

/// Greedy Look-Ahead, after Duelli, Pluntke and Menth: GLA for k = 1, and k-shortest GLA beyond.
///
/// Each round tries the k cheapest routes of every pending demand as an opening, lets Greedy finish
/// the plan from there, and fixes the opening that ends best. Ties go to the earlier demand and the
/// earlier route, so the plan does not depend on the threads.
///
/// Plain Greedy from the start of a round repeats the last round's best rollout, the incumbent, and
/// most rounds find nothing better and fix Greedy's next route. That saves work twice. An opening
/// that commutes with that route would repeat its rollout of the round before, and is skipped. And
/// a window of rounds is played at once, on the guess that Greedy wins them all; the first round
/// that proves the guess wrong voids those after it.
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

  /// When the control stops it, returns the best plan that any rollout gave.
  Routing<Route> run() && {
    constexpr std::size_t kWidestWindow = 32;
    const auto rounds = static_cast<double>(pending_.size());
    std::size_t window = 1;
    const Control::Clock::time_point start = Control::Clock::now();
    Routing<Route> best = finish_greedily();
    incumbent_ = best.score;
    // A better plan has to be finished in the same way.
    if (control_.deadline) *control_.deadline -= Control::Clock::now() - start;
    while (!pending_.empty() && !control_.should_stop()) {
      const double left = static_cast<double>(pending_.size()) / rounds;
      control_.report({k_ == 1 ? "gla" : "k-gla", 1 - left * left * left, incumbent_.cost,
                       incumbent_.unrouted});
      open_window(std::min(window, pending_.size()));
      if (const std::optional<Rollout<E>> winner = play_window()) {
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

  /// A round, and the route that Greedy takes in it, if that holds a whole demand.
  struct Turn : Round<E> {
    std::optional<Route> greedy_route;
  };

  struct Worker {
    Worker(const E& empty, const typename Rollouts::Shared& shared)
        : rollouts(empty, shared),
          router(empty),
          trial_router(empty),
          trial(empty),
          batch(rollouts.width()) {}

    Rollouts rollouts;
    typename E::Router router;
    typename E::Router trial_router;  ///< Its own, so that `router` keeps what it has cached.
    E trial;
    Route route;
    std::vector<Route> openings;
    std::vector<Rollout<E>> batch;
    std::size_t batch_size = 0;
    std::optional<Rollout<E>> winner;
  };

  [[nodiscard]] Routing<Route> finish_greedily() const {
    Draft<E> rollout = draft_;
    rollout.place_all(pending_);
    return std::move(rollout).finish();
  }

  /// Lays out the coming rounds along the incumbent. The round before them stays at the front.
  void open_window(std::size_t size) {
    window_.erase(window_.begin(), window_.end() - 1);
    Round<E> round{draft_.evaluator(), draft_.unrouted(), pending_};
    Worker& worker = workers_.local();
    for (; window_.size() <= size; round.pending = round.pending.subspan(1)) {
      Turn& turn = window_.emplace_back(Turn{round});
      const DemandId demand = round.pending.front();
      round.unrouted += place(round.evaluator, worker.router, demand, empty_.amount(demand),
                              worker.route, [&](const Route& route) {
                                if (is_whole(route)) turn.greedy_route = route;
                              });
    }
  }

  void fix_greedy_steps(std::size_t count) {
    draft_.place_all(std::span(pending_).first(count));
    pending_.erase(pending_.begin(), pending_.begin() + static_cast<std::ptrdiff_t>(count));
  }

  void fix(const Rollout<E>& winner) {
    const Route& opening = winner.opening;
    fix_greedy_steps(turn_of(winner) - 1);
    draft_.add(opening);
    draft_.place(opening.demand, empty_.amount(opening.demand) - opening.amount);
    std::erase(pending_, opening.demand);
    incumbent_ = winner.score;
    window_.assign(1, {{empty_}});
    assert(finish_greedily().score == incumbent_);
  }

  /// The best rollout of the first round in which any beats the incumbent.
  std::optional<Rollout<E>> play_window() {
    last_turn_ = window_.size() - 1;
    // Each task draws demands until none is left, so only its last batch leaves lanes idle.
    constexpr std::size_t kDraw = 4;
    std::atomic<std::size_t> next = 0;
    tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int /*task*/) {
      Worker& worker = workers_.local();
      for (std::size_t first = 0; (first = next.fetch_add(kDraw)) < pending_.size();) {
        const std::size_t end = std::min(first + kDraw, pending_.size());
        for (std::size_t turn = 1; turn <= last_turn_ && !control_.should_stop(); ++turn) {
          for (std::size_t i = std::max(first, turn - 1); i < end; ++i) {
            try_demand(worker, turn, pending_[i]);
          }
        }
      }
      play_batch(worker);
    });

    std::optional<Rollout<E>> winner;
    for (Worker& worker : workers_) {
      if (worker.winner) keep_better(winner, *worker.winner);
      worker.winner.reset();
    }
    return winner;
  }

  void try_demand(Worker& worker, std::size_t turn, DemandId demand) {
    const Turn& round = window_[turn];
    list_openings(worker, round.evaluator, demand);
    const std::size_t first = demand == round.pending.front() ? 1 : 0;  // Else it is the incumbent.
    for (std::size_t choice = first; choice < worker.openings.size(); ++choice) {
      if (repeats(worker, window_[turn - 1], worker.openings[choice])) continue;
      Rollout<E>& rollout = worker.batch[worker.batch_size++];
      rollout.round = &round;
      rollout.opening = worker.openings[choice];
      rollout.choice = choice;
      if (worker.batch_size == worker.batch.size()) play_batch(worker);
    }
    if (last_openings_[demand] != worker.openings) last_openings_[demand] = worker.openings;
  }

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

  /// Whether the round before tried this opening, and went on with the route that it then fixed.
  bool repeats(Worker& worker, const Turn& before, const Route& opening) const {
    if (!before.greedy_route || !is_whole(opening)) return false;
    const std::vector<Route>& tried = last_openings_[opening.demand];
    if (std::ranges::find(tried, opening) == tried.end()) return false;
    const Route& fixed = *before.greedy_route;
    worker.trial = before.evaluator;
    worker.trial.add(opening);
    return worker.trial_router.cheapest(worker.trial, fixed.demand, fixed.amount, worker.route) &&
           worker.route == fixed;
  }

  void play_batch(Worker& worker) {
    const auto batch = std::span(worker.batch).first(std::exchange(worker.batch_size, 0));
    if (batch.empty() || control_.should_stop() || !worker.rollouts.play(batch, control_)) return;
    for (const Rollout<E>& rollout : batch) {
      if (rollout.score >= incumbent_) continue;
      keep_better(worker.winner, rollout);
      // A lost race here only plays some void rounds.
      if (turn_of(rollout) < last_turn_) last_turn_ = turn_of(rollout);
    }
  }

  static void keep_better(std::optional<Rollout<E>>& best, const Rollout<E>& other) {
    const auto rank = [](const Rollout<E>& rollout) {
      return std::tie(rollout.round, rollout.score, rollout.opening.demand, rollout.choice);
    };
    if (!best || rank(other) < rank(*best)) best = other;
  }

  [[nodiscard]] std::size_t turn_of(const Rollout<E>& rollout) const {
    return static_cast<const Turn*>(rollout.round) - window_.data();
  }
  [[nodiscard]] bool is_whole(const Route& route) const {
    return route.amount == empty_.amount(route.demand);
  }

  std::size_t k_;
  Control control_;
  const E& empty_;
  Draft<E> draft_;
  std::vector<DemandId> pending_;
  Score incumbent_;  ///< Of the draft, finished by Greedy.
  std::vector<Turn> window_;
  std::atomic<std::size_t> last_turn_ = 0;  ///< Rounds of the window beyond it are void.
  PerDemand<std::vector<Route>> last_openings_;
  typename Rollouts::Shared shared_;
  tbb::enumerable_thread_specific<Worker> workers_;
};

template <CostEvaluator E>
Routing<typename E::Route> look_ahead(const E& empty, std::size_t k, const Control& control) {
  return LookAhead<E>(empty, k, control).run();
}

}  // namespace wdmplan
