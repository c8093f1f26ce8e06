#pragma once

#include <concepts>

#include "heuristics/anneal/random.hpp"
#include "heuristics/move_stats.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

/// A position in the cooling schedule. The search reheats and cools again in each cycle.
struct Stage {
  std::size_t cycle = 0;
  double progress = 0;  ///< From 0, hot, to 1, cold.
};

/// One run of simulated annealing with its own random stream. It holds a valid plan, the moves
/// that change it, and the best plan that it has visited.
template <class C>
concept AnnealingChain =
    std::copyable<C> && requires(C chain, const C view, Random random, Stage stage) {
      // The size of the problem (about its links and demands), and the moves of the first cycle.
      { view.decisions() } -> std::same_as<std::size_t>;
      { view.cycle_length() } -> std::same_as<double>;
      { view.memory_use() } -> std::same_as<std::size_t>;
      chain.seed(random);
      chain.set_stage(stage);
      // Tries one move, and keeps it or undoes it.
      chain.step();
      { view.move_stats() } -> std::same_as<const MoveStats&>;
      { view.best_score() } -> std::same_as<Score>;
      { std::move(chain).take_best() } -> std::same_as<typename C::Best>;
    };

/// A chain that can share one plan with others. All start an epoch from the same plan, and log the
/// moves that they accept. One then replays the others' moves, as far as they still work. The
/// others copy its new plan, and all clear their logs.
template <class C>
concept CooperativeChain = AnnealingChain<C> && requires(C chain, const C view) {
  chain.keep_log();
  chain.merge_moves(view);
  chain.sync_to(view);
  chain.clear_log();
};

/// A model's lower bound on every complete plan, computed a few milliseconds at a time.
template <class B>
concept AnytimeBound = requires(B bound, const B view, Money best_cost) {
  { view.value() } -> std::same_as<Money>;
  { view.is_final() } -> std::same_as<bool>;
  // Whether it has made its quick gains, so that more work raises it only slowly.
  { view.has_settled() } -> std::same_as<bool>;
  bound.improve(best_cost);
};

}  // namespace wdmplan
