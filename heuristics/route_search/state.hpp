#pragma once

#include "cost/path_router.hpp"
#include "heuristics/anneal/flow_table.hpp"
#include "heuristics/anneal/random.hpp"

namespace wdmplan {

/// What a move may know about the annealing.
struct MoveContext {
  CostEstimate temperature = 0;
  double hop_penalty = 0;      ///< See `AnnealingParams`.
  double smoothing_width = 0;  ///< See `CostStep`.
  /// Each link's toll differs by up to this much either way, in a pattern that the seed draws. That
  /// leads a cycle to other plans than the last one found.
  double price_noise = 0;
  std::uint64_t price_noise_seed = 0;
  double split_penalty = 0;          ///< See `AnnealingParams`.
  double perturbation_strength = 1;  ///< See `AnnealingParams`.
  CostEstimate acceptance_threshold =
      0;  ///< The highest energy at which this move will be accepted.

  /// The share of its prospects that a ledger is credited.
  [[nodiscard]] double credit() const { return std::min(4 * smoothing_width, 1.0); }
  [[nodiscard]] double hop_penalty_on(LinkId link) const {
    return price_noise == 0
               ? hop_penalty
               : hop_penalty +
                     price_noise * (2 * Random(price_noise_seed, link.index()).uniform() - 1);
  }
};

/// A ledger and the routes that it prices, with one move on trial.
template <StepwiseEvaluator E>
class RouteSearchState {
 public:
  using Route = typename E::Route;

  explicit RouteSearchState(E empty)
      : evaluator_(std::move(empty)),
        flow_table_(evaluator_.graph().link_count(), evaluator_.demand_count()),
        trials_(evaluator_.graph().link_count()) {}

  [[nodiscard]] const E& evaluator() const { return evaluator_; }
  /// For a model's own moves, which undo their own changes.
  [[nodiscard]] E& evaluator() { return evaluator_; }
  [[nodiscard]] const FlowTable<Route>& flow_table() const { return flow_table_; }

  /// The route must not be one of the layout's own.
  FlowId add(const Route& route) {
    const FlowId flow = flow_table_.flow_for(route.demand, Route::connection_of(route));
    shift(flow, route.amount);
    return flow;
  }
  void shift(FlowId flow, Amount amount) {
    flow_table_.shift(flow, amount);
    const Route& route = flow_table_[flow];
    for_each_link(route, [&](LinkId link) {
      touch(link).rates +=
          static_cast<CostEstimate>(amount) * evaluator_.amortised_cost(link, route.demand);
    });
    evaluator_.shift(route, amount);
  }

  /// The cost, with what the move has changed in tolls, ramps and fines.
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    const auto new_flows = static_cast<CostEstimate>(flow_table_.flow_count() - flows_before_);
    CostEstimate sum =
        as_estimate(evaluator_.cost()) + context.split_penalty * context.temperature * new_flows;
    if constexpr (HasPartialSavings<E>)
      sum -= context.credit() * (evaluator_.partial_saving() - partial_saving_before_);
    for (const LinkId link : touched_) {
      sum += context.hop_penalty_on(link) * trials_[link].rates;
      if constexpr (HasUniformSteps<E>)
        sum += trials_[link].last_step.discount(context.smoothing_width) -
               evaluator_.last_step(link).discount(context.smoothing_width);
    }
    return sum;
  }

  void commit() {
    flow_table_.commit();
    end_move();
  }
  void roll_back() {
    const auto journal = flow_table_.journal();
    for (std::size_t i = journal.size(); i-- > 0;)
      evaluator_.shift(flow_table_[journal[i].flow], -journal[i].amount);
    flow_table_.roll_back();
    end_move();
  }

 private:
  /// What the move has done to a link.
  struct Trial {
    bool is_touched = false;
    CostEstimate rates = 0;  ///< The load added, at the link's rate.
    CostStep last_step;      ///< Before the move.
  };

  Trial& touch(LinkId link) {
    Trial& trial = trials_[link];
    if (std::exchange(trial.is_touched, true)) return trial;
    if constexpr (HasUniformSteps<E>) trial.last_step = evaluator_.last_step(link);
    touched_.push_back(link);
    return trial;
  }

  void end_move() {
    for (const LinkId link : touched_) trials_[link] = {};
    touched_.clear();
    if constexpr (HasPartialSavings<E>) partial_saving_before_ = evaluator_.partial_saving();
    flows_before_ = flow_table_.flow_count();
  }

  E evaluator_;
  FlowTable<Route> flow_table_;
  PerLink<Trial> trials_;
  std::vector<LinkId> touched_;
  std::int64_t flows_before_ = 0;
  CostEstimate partial_saving_before_ = 0;
};

}  // namespace wdmplan
