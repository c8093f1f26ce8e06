#pragma once

#include <concepts>

#include "heuristics/anneal/random.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

/// Where the search stands: it cools again and again, in cycles.
struct Stage {
  std::size_t cycle = 0;
  double progress = 0;  ///< From 0, hot, to 1, cold.
};

/// A model's annealing chain: a valid plan, the moves that change it, and the best plan passed.
template <class C>
concept AnnealingChain =
    std::copyable<C> && requires(C chain, const C view, Random random, Stage stage) {
      // How many things there are to decide, and the steps of the first cycle.
      { view.decisions() } -> std::same_as<std::size_t>;
      { view.cycle_length() } -> std::same_as<double>;
      { view.memory_use() } -> std::same_as<std::size_t>;
      chain.seed(random);
      chain.set_stage(stage);
      // Tries one move, and keeps it or undoes it.
      chain.step();
      { view.best_score() } -> std::same_as<Score>;
      { std::move(chain).take_best() } -> std::same_as<typename C::Best>;
    };

/// Walkers that began alike log their moves. One absorbs the others' moves, as far as they still
/// work; the others follow it to its new plan; and all clear their logs.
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
  // Whether the quick gains have been made.
  { view.has_settled() } -> std::same_as<bool>;
  bound.improve(best_cost);
};

}  // namespace wdmplan
