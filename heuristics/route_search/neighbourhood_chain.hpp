#pragma once

#include "heuristics/anneal/acceptance.hpp"
#include "heuristics/anneal/annealer.hpp"
#include "heuristics/route_search/state.hpp"

namespace wdmplan {

/// A model's plan together with the moves that change it. Each move is either committed or rolled
/// back before the next.
template <class N>
concept Neighbourhood =
    std::copyable<N> && requires(N plan, const N view, Random random, MoveContext context) {
      // The size of the problem, about its links and demands; 0 if there is nothing to decide.
      { view.decisions() } -> std::same_as<std::size_t>;
      { view.memory_use() } -> std::same_as<std::size_t>;
      { view.score() } -> std::same_as<Score>;
      // The cost, plus the penalties that the current move has added.
      { view.energy(context) } -> std::same_as<CostEstimate>;
      { plan.make_move(random, context) } -> std::same_as<Move>;
      // Also saves the plan, if it is the best so far.
      plan.commit();
      plan.roll_back();
      { view.best_score() } -> std::same_as<Score>;
      { std::move(plan).take_best() } -> std::same_as<typename N::Best>;
    };

/// One simulated-annealing chain of the route search. It sets the temperature and the penalties for
/// each stage of a cooling cycle, lets the neighbourhood make a move, and accepts or undoes it.
template <Neighbourhood N>
class NeighbourhoodChain {
 public:
  using Best = typename N::Best;

  /// The parameters must outlive the chain.
  NeighbourhoodChain(N neighbourhood, const Params& params)
      : neighbourhood_(std::move(neighbourhood)), params_(&params) {}

  [[nodiscard]] std::size_t decisions() const { return neighbourhood_.decisions(); }
  /// Returns the moves of the first cycle. A small network is best served by many short cycles.
  [[nodiscard]] double cycle_length() const {
    const auto size = static_cast<double>(std::max<std::size_t>(decisions(), 25));
    return size * std::min(size / 2, 300.0) * (3.3 - 2.3 * params_->perturbation_strength);
  }
  [[nodiscard]] std::size_t memory_use() const { return neighbourhood_.memory_use(); }

  void seed(Random random) {
    random_ = random;
    seed_ = random_.next();
  }

  /// Cools geometrically. Every other cycle draws its own start temperature and penalties, because
  /// no one setting leads to every optimum.
  void set_stage(Stage stage) {
    const Params& params = *params_;
    const bool has_full_strength = (stage.cycle + 1) % params.full_strength_period == 0;
    const double strength = has_full_strength ? 1 : params.perturbation_strength;
    context_ = {.params = params_,
                .cycle = stage.cycle,
                .hop_penalty = params.hop_penalty,
                .price_noise_seed = seed_ + stage.cycle,
                .split_penalty = params.split_penalty,
                .perturbation_strength = strength};
    double start = params.start_temperature;
    if (stage.cycle % 2 == 1) {
      Random variation(context_.price_noise_seed);
      // Early cycles reheat less, so that a short run loses little time to them.
      const double most = std::min(params.most_reheating, 3.0 + static_cast<double>(stage.cycle));
      start *= std::pow(most, strength * variation.uniform());
      context_.hop_penalty *= variation.uniform();
      context_.price_noise = params.most_price_noise * strength * variation.uniform() *
                             std::max(1 - stage.progress / params.price_noise_ends, 0.0);
    }
    const auto between = [&stage](double first, double last) {
      return first * std::pow(last / first, stage.progress);
    };
    context_.temperature = between(start, params.end_temperature);
    context_.smoothing_width = between(params.first_smoothing_width, params.final_smoothing_width);
  }

  void step() {
    const Score before = neighbourhood_.score();
    context_.acceptance_threshold =
        as_estimate(before.cost) + draw_allowance(context_.temperature, random_);
    const Move move = neighbourhood_.make_move(random_, context_);
    const Score after = neighbourhood_.score();
    // The penalties must never reject a plan whose true cost is the best so far.
    const auto fits_allowance = [&] {
      return neighbourhood_.energy(context_) <= context_.acceptance_threshold ||
             after < best_score();
    };
    if (move.is_valid && is_acceptable(before.unrouted - after.unrouted, fits_allowance)) {
      move_stats_.count_accepted(move.kind, before, after, best_score());
      neighbourhood_.commit();
    } else {
      move_stats_.count_rejected(move.kind);
      neighbourhood_.roll_back();
    }
  }

  [[nodiscard]] const MoveStats& move_stats() const { return move_stats_; }
  [[nodiscard]] Score best_score() const { return neighbourhood_.best_score(); }
  [[nodiscard]] Best take_best() && { return std::move(neighbourhood_).take_best(); }

 private:
  N neighbourhood_;
  const Params* params_;
  MoveContext context_;
  MoveStats move_stats_;
  Random random_{0};
  std::uint64_t seed_ = 0;
};

/// Runs the route search from a plan. `make_bound` returns a smart pointer to an `AnytimeBound`.
template <Neighbourhood N, class MakeBound>
auto anneal(N neighbourhood, const Params& params, bool is_warm_start, const MakeBound& make_bound,
            const Settings& settings, const Control& control) {
  using Chain = NeighbourhoodChain<N>;
  using Bound = typename std::invoke_result_t<MakeBound, const Control&>::element_type;
  return Annealer<Chain, Bound>(Chain(std::move(neighbourhood), params), is_warm_start, make_bound,
                                settings, control)
      .run();
}

}  // namespace wdmplan
