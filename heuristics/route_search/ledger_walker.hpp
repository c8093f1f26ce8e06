#pragma once

#include "heuristics/anneal/annealer.hpp"
#include "heuristics/route_search/worksheet.hpp"

namespace wdmplan {

/// A model's plan with one move on trial, as `LedgerWalker` drives it.
template <class S>
concept Workspace =
    std::copyable<S> && requires(S space, const S view, Random random, Climate climate) {
      { view.decisions() } -> std::same_as<std::size_t>;
      { view.memory_use() } -> std::same_as<std::size_t>;
      { view.temper() } -> std::same_as<Temper>;

      { view.score() } -> std::same_as<Score>;
      // The cost, with the tolls and fines of the move on trial.
      { view.energy(climate) } -> std::same_as<Quote>;
      // False if the move has left the plan invalid.
      { space.make_move(random, climate) } -> std::same_as<bool>;
      // Also records the plan, if it is the best so far.
      space.commit();
      space.roll_back();

      { view.best_score() } -> std::same_as<Score>;
      { std::move(space).take_best() } -> std::same_as<typename S::Best>;
    };

/// Simulated annealing over a workspace; see the `Walker` concept.
template <Workspace S>
class LedgerWalker {
 public:
  using Best = typename S::Best;

  explicit LedgerWalker(S space) : space_(std::move(space)), temper_(space_.temper()) {}

  [[nodiscard]] std::size_t decisions() const { return space_.decisions(); }
  /// A small network is best served by many quick tries.
  [[nodiscard]] double cycle_length() const {
    const auto size = static_cast<double>(std::max<std::size_t>(decisions(), 25));
    return size * std::min(size / 2, 300.0) * (3.3 - 2.3 * temper_.boldness);
  }
  [[nodiscard]] std::size_t memory_use() const { return space_.memory_use(); }
  void seed(Random random) {
    random_ = random;
    seed_ = random_.next();
  }

  /// No one setting leads to every optimum, so every other cycle draws its own.
  void set_stage(Stage stage) {
    constexpr double kHottest = 12;
    constexpr double kSteepestTilt = 2;
    constexpr double kTiltEnds = 0.4;
    constexpr double kFirstRamp = 0.42;
    double hot = temper_.hot;
    climate_ = {.toll = temper_.toll,
                .tilt_seed = seed_ + stage.cycle,
                .fine = temper_.fine,
                .boldness = temper_.boldness};
    if (stage.cycle % 8 == 7) climate_.boldness = 1;
    if (stage.cycle % 2 == 1) {
      Random variation(climate_.tilt_seed);
      // The top is reached one by one, as cycles go by.
      const double top = std::min(kHottest, 3.0 + static_cast<double>(stage.cycle));
      hot *= std::pow(top, climate_.boldness * variation.uniform());
      climate_.toll *= variation.uniform();
      climate_.tilt = kSteepestTilt * climate_.boldness * variation.uniform() *
                      std::max(1 - stage.progress / kTiltEnds, 0.0);
    }
    climate_.temperature = hot * std::pow(temper_.cold / hot, stage.progress);
    climate_.ramp = kFirstRamp * std::pow(temper_.last_ramp / kFirstRamp, stage.progress);
  }

  void step() {
    const Score before = space_.score();
    // Drawing the threshold first lets a move give up as soon as it cannot meet it.
    climate_.ceiling = quote(before.cost) - climate_.temperature * std::log(random_.uniform());
    space_.make_move(random_, climate_) && is_acceptable(before) ? space_.commit()
                                                                 : space_.roll_back();
  }

  [[nodiscard]] Score best_score() const { return space_.best_score(); }
  [[nodiscard]] Best take_best() && { return std::move(space_).take_best(); }

 private:
  [[nodiscard]] bool is_acceptable(Score before) const {
    const Score after = space_.score();
    if (after.unrouted != before.unrouted) return after.unrouted < before.unrouted;
    return space_.energy(climate_) <= climate_.ceiling || after < space_.best_score();
  }

  S space_;
  Temper temper_;
  Climate climate_;
  Random random_{0};
  std::uint64_t seed_ = 0;
};

/// Runs the search on a workspace. `make_bound` returns a smart pointer to an `AnytimeBound`.
template <Workspace S, class MakeBound>
auto anneal(S space, bool is_mature, const MakeBound& make_bound, const Settings& settings,
            const Control& control) {
  using Bound = typename std::invoke_result_t<MakeBound>::element_type;
  return Annealer<LedgerWalker<S>, Bound>(LedgerWalker<S>(std::move(space)), is_mature, make_bound,
                                          settings, control)
      .run();
}

}  // namespace wdmplan
