#pragma once

#include <algorithm>
#include <atomic>
#include <numeric>

#include "graph/parallel.hpp"
#include "heuristics/anneal/chain.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// Runs several annealing chains in parallel, for one epoch (a batch of moves) at a time.
///
/// On a small network the chains are independent, because many short runs beat one long one. On a
/// large network they cooperate if they can: after each epoch, their moves are merged into one
/// plan.
template <AnnealingChain C>
class ParallelChains {
 public:
  struct Epoch {
    Stage stage;
    std::int64_t steps = 0;  ///< For all chains together.
    /// If set, the epoch ends for all as soon as one chain is done or this time has come. That
    /// keeps threads from waiting, but makes the result depend on the clock.
    std::optional<Control::Clock::time_point> cutoff;
  };

  explicit ParallelChains(C first) : best_(first.best_score()) {
    chains_.push_back(std::move(first));
  }

  /// Copies the first chain until there are `wanted`, as far as memory and time allow, and gives
  /// each its own random stream.
  void spawn(std::size_t wanted, std::uint64_t seed, const Control& control) {
    constexpr std::size_t kMemory = std::size_t{1} << 30;
    constexpr std::size_t kDecisionsToCooperate = 150;
    const auto most = std::clamp<std::size_t>(kMemory / (chains_[0].memory_use() + 1), 1, wanted);
    chains_.reserve(most);
    while (chains_.size() < most && !control.should_stop()) chains_.push_back(chains_[0]);
    is_cooperative_ = CooperativeChain<C> && size() > 1 && decisions() >= kDecisionsToCooperate;
    for (std::size_t i = 0; i < chains_.size(); ++i) {
      chains_[i].seed(Random(seed, i));
      if constexpr (CooperativeChain<C>) {
        if (is_cooperative_) chains_[i].keep_log();
      }
    }
    taken_.resize(chains_.size());
  }

  [[nodiscard]] std::int64_t size() const { return std::ssize(chains_); }
  [[nodiscard]] bool is_cooperative() const { return is_cooperative_; }
  [[nodiscard]] std::size_t decisions() const { return chains_[0].decisions(); }
  [[nodiscard]] double cycle_length() const { return chains_[0].cycle_length(); }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] Score best_score() const { return best_; }
  [[nodiscard]] typename C::Best take_best() && {
    return std::move(chains_[best_chain_]).take_best();
  }

  void add_move_stats_to(MoveStats& sum) const {
    for (const C& chain : chains_) sum += chain.move_stats();
  }

  /// Runs one epoch, and returns the number of moves that each plan has seen in it. Cooperating
  /// chains share one plan, so their moves add up.
  double run(const Epoch& epoch, const Control& control) {
    std::atomic<bool> is_over = false;
    parallel_for(chains_.size(), [&](std::size_t i) {
      C& chain = chains_[i];
      chain.set_stage(epoch.stage);
      const std::int64_t quota = (epoch.steps + size() - 1 - static_cast<std::int64_t>(i)) / size();
      std::int64_t taken = 0;
      for (; taken < quota && !is_over && !control.should_stop(); ++taken) {
        chain.step();
        if (epoch.cutoff && Control::Clock::now() >= *epoch.cutoff) is_over = true;
      }
      if (epoch.cutoff) is_over = true;
      taken_[i] = taken;
    });
    if constexpr (CooperativeChain<C>) {
      if (is_cooperative_) merge();
    }
    note_best();
    const std::int64_t taken = std::reduce(taken_.begin(), taken_.end());
    steps_ += taken;
    return static_cast<double>(taken) / (is_cooperative_ ? 1 : static_cast<double>(size()));
  }

 private:
  void merge() {
    C& leader = chains_[0];
    for (std::size_t i = 1; i < chains_.size(); ++i) leader.merge_moves(chains_[i]);
    parallel_for(chains_.size() - 1, [&](std::size_t i) { chains_[i + 1].sync_to(leader); });
    for (C& chain : chains_) chain.clear_log();
  }

  /// A tie never replaces the best plan, so stopping at the bound gives the same plan as going on.
  void note_best() {
    for (std::size_t i = 0; i < chains_.size(); ++i) {
      if (chains_[i].best_score() >= best_) continue;
      best_ = chains_[i].best_score();
      best_chain_ = i;
    }
  }

  std::vector<C> chains_;
  std::vector<std::int64_t> taken_;  ///< The moves of each chain in the last epoch.
  bool is_cooperative_ = false;
  std::int64_t steps_ = 0;
  Score best_;
  std::size_t best_chain_ = 0;
};

}  // namespace wdmplan
