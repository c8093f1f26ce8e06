#pragma once

#include <tbb/parallel_for.h>

#include <algorithm>
#include <atomic>
#include <numeric>

#include "heuristics/anneal/walker.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// Walkers that anneal side by side, an epoch at a time.
///
/// On a small network they are rivals, since many tries beat one long one. On a large one they are
/// a team if they can be: after each epoch their moves are merged into one plan.
template <Walker W>
class Crew {
 public:
  struct Epoch {
    Stage stage;
    std::int64_t steps = 0;  ///< For all walkers together.
    /// If set, the epoch ends for all as soon as one walker is done or this time has come. That
    /// keeps threads from waiting, but makes the result depend on the clock.
    std::optional<Control::Clock::time_point> cutoff;
  };

  explicit Crew(W first) : best_(first.best_score()) { walkers_.push_back(std::move(first)); }

  /// Copies the first walker, as often as memory and the control allow.
  void recruit(std::size_t wanted, std::uint64_t seed, const Control& control) {
    constexpr std::size_t kMemory = std::size_t{1} << 30;
    constexpr std::size_t kDecisionsForTeam = 150;
    const auto most = std::clamp<std::size_t>(kMemory / (walkers_[0].memory_use() + 1), 1, wanted);
    walkers_.reserve(most);
    while (walkers_.size() < most && !control.should_stop()) walkers_.push_back(walkers_[0]);
    is_team_ = TeamWalker<W> && size() > 1 && decisions() >= kDecisionsForTeam;
    for (std::size_t i = 0; i < walkers_.size(); ++i) {
      walkers_[i].seed(Random(seed, i));
      if constexpr (TeamWalker<W>) {
        if (is_team_) walkers_[i].keep_log();
      }
    }
    taken_.resize(walkers_.size());
  }

  [[nodiscard]] std::int64_t size() const { return std::ssize(walkers_); }
  [[nodiscard]] bool is_team() const { return is_team_; }
  [[nodiscard]] std::size_t decisions() const { return walkers_[0].decisions(); }
  [[nodiscard]] double cycle_length() const { return walkers_[0].cycle_length(); }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] Score best_score() const { return best_; }
  [[nodiscard]] typename W::Best take_best() && {
    return std::move(walkers_[best_walker_]).take_best();
  }

  /// Returns by how many steps each plan has advanced.
  double run(const Epoch& epoch, const Control& control) {
    std::atomic<bool> is_over = false;
    tbb::parallel_for(std::int64_t{0}, size(), [&](std::int64_t i) {
      W& walker = walkers_[i];
      walker.set_stage(epoch.stage);
      const std::int64_t quota = (epoch.steps + size() - 1 - i) / size();
      std::int64_t taken = 0;
      for (; taken < quota && !is_over && !control.should_stop(); ++taken) {
        walker.step();
        if (epoch.cutoff && Control::Clock::now() >= *epoch.cutoff) is_over = true;
      }
      if (epoch.cutoff) is_over = true;
      taken_[i] = taken;
    });
    if constexpr (TeamWalker<W>) {
      if (is_team_) merge();
    }
    note_best();
    const std::int64_t taken = std::reduce(taken_.begin(), taken_.end());
    steps_ += taken;
    return static_cast<double>(taken) / (is_team_ ? 1 : static_cast<double>(size()));
  }

 private:
  void merge() {
    W& leader = walkers_[0];
    for (std::size_t i = 1; i < walkers_.size(); ++i) leader.absorb(walkers_[i]);
    tbb::parallel_for(std::size_t{1}, walkers_.size(),
                      [&](std::size_t i) { walkers_[i].follow(leader); });
    for (W& walker : walkers_) walker.clear_log();
  }

  /// A tie never replaces the best plan, so stopping at the bound gives the same plan as going on.
  void note_best() {
    for (std::size_t i = 0; i < walkers_.size(); ++i) {
      if (walkers_[i].best_score() >= best_) continue;
      best_ = walkers_[i].best_score();
      best_walker_ = i;
    }
  }

  std::vector<W> walkers_;
  std::vector<std::int64_t> taken_;  ///< By each walker, in the last epoch.
  bool is_team_ = false;
  std::int64_t steps_ = 0;
  Score best_;
  std::size_t best_walker_ = 0;
};

}  // namespace wdmplan
