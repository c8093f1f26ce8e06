#pragma once

#include "heuristics/anneal/annealer.hpp"
#include "heuristics/route_search/state.hpp"

namespace wdmplan {

/// A model's plan with one move on trial, as `NeighbourhoodChain` drives it.
template <class S>
concept Neighbourhood = std::copyable<S> && requires(S neighbourhood, const S view, Random random,
                                                     MoveContext context) {
  { view.decisions() } -> std::same_as<std::size_t>;
  { view.memory_use() } -> std::same_as<std::size_t>;
  { view.annealing_params() } -> std::same_as<AnnealingParams>;

  { view.score() } -> std::same_as<Score>;
  // The cost, with the tolls and fines of the move on trial.
  { view.energy(context) } -> std::same_as<CostEstimate>;
  // False if the move has left the plan invalid.
  { neighbourhood.make_move(random, context) } -> std::same_as<bool>;
  // Also records the plan, if it is the best so far.
  neighbourhood.commit();
  neighbourhood.roll_back();

  { view.best_score() } -> std::same_as<Score>;
  { std::move(neighbourhood).take_best() } -> std::same_as<typename S::Best>;
};

/// Simulated annealing over a workspace; see the `AnnealingChain` concept.
template <Neighbourhood S>
class NeighbourhoodChain {
 public:
  using Best = typename S::Best;

  explicit NeighbourhoodChain(S neighbourhood)
      : neighbourhood_(std::move(neighbourhood)), params_(neighbourhood_.annealing_params()) {}

  [[nodiscard]] std::size_t decisions() const { return neighbourhood_.decisions(); }
  /// A small network is best served by many quick tries.
  [[nodiscard]] double cycle_length() const {
    const auto size = static_cast<double>(std::max<std::size_t>(decisions(), 25));
    return size * std::min(size / 2, 300.0) * (3.3 - 2.3 * params_.perturbation_strength);
  }
  [[nodiscard]] std::size_t memory_use() const { return neighbourhood_.memory_use(); }
  void seed(Random random) {
    random_ = random;
    seed_ = random_.next();
  }

  /// No one setting leads to every optimum, so every other cycle draws its own.
  void set_stage(Stage stage) {
    constexpr double kHottest = 12;
    constexpr double kMostPriceNoise = 2;
    constexpr double kPriceNoiseEnds = 0.4;
    constexpr double kFirstSmoothingWidth = 0.42;
    double start_temperature = params_.start_temperature;
    context_ = {.hop_penalty = params_.hop_penalty,
                .price_noise_seed = seed_ + stage.cycle,
                .split_penalty = params_.split_penalty,
                .perturbation_strength = params_.perturbation_strength};
    if (stage.cycle % 8 == 7) context_.perturbation_strength = 1;
    if (stage.cycle % 2 == 1) {
      Random variation(context_.price_noise_seed);
      // The top is reached one by one, as cycles go by.
      const double top = std::min(kHottest, 3.0 + static_cast<double>(stage.cycle));
      start_temperature *= std::pow(top, context_.perturbation_strength * variation.uniform());
      context_.hop_penalty *= variation.uniform();
      context_.price_noise = kMostPriceNoise * context_.perturbation_strength *
                             variation.uniform() *
                             std::max(1 - stage.progress / kPriceNoiseEnds, 0.0);
    }
    context_.temperature =
        start_temperature * std::pow(params_.end_temperature / start_temperature, stage.progress);
    context_.smoothing_width =
        kFirstSmoothingWidth *
        std::pow(params_.final_smoothing_width / kFirstSmoothingWidth, stage.progress);
  }

  void step() {
    const Score before = neighbourhood_.score();
    // Drawing the threshold first lets a move give up as soon as it cannot meet it.
    context_.acceptance_threshold =
        as_estimate(before.cost) - context_.temperature * std::log(random_.uniform());
    neighbourhood_.make_move(random_, context_) && is_acceptable(before)
        ? neighbourhood_.commit()
        : neighbourhood_.roll_back();
  }

  [[nodiscard]] Score best_score() const { return neighbourhood_.best_score(); }
  [[nodiscard]] Best take_best() && { return std::move(neighbourhood_).take_best(); }

 private:
  [[nodiscard]] bool is_acceptable(Score before) const {
    const Score after = neighbourhood_.score();
    if (after.unrouted != before.unrouted) return after.unrouted < before.unrouted;
    return neighbourhood_.energy(context_) <= context_.acceptance_threshold ||
           after < neighbourhood_.best_score();
  }

  S neighbourhood_;
  AnnealingParams params_;
  MoveContext context_;
  Random random_{0};
  std::uint64_t seed_ = 0;
};

/// Runs the search on a workspace. `make_bound` returns a smart pointer to an `AnytimeBound`.
template <Neighbourhood S, class MakeBound>
auto anneal(S neighbourhood, bool is_warm_start, const MakeBound& make_bound,
            const Settings& settings, const Control& control) {
  using Bound = typename std::invoke_result_t<MakeBound>::element_type;
  return Annealer<NeighbourhoodChain<S>, Bound>(NeighbourhoodChain<S>(std::move(neighbourhood)),
                                                is_warm_start, make_bound, settings, control)
      .run();
}

}  // namespace wdmplan
