#pragma once

#include "cost/path_router.hpp"
#include "heuristics/anneal/flow_table.hpp"
#include "heuristics/anneal/random.hpp"
#include "heuristics/route_search/params.hpp"

namespace wdmplan {

/// The annealing parameters that hold for the current move. The energy is what the annealing
/// minimises: the true cost, with penalties and discounts that guide the search.
struct MoveContext {
  static constexpr Params kDefaults{};

  const Params* params = &kDefaults;
  std::size_t cycle = 0;  ///< The number of cooling cycles before this one.
  CostEstimate temperature = 0;
  double hop_penalty = 0;  ///< The share of a link's amortised cost that traffic pays in addition.
  /// A link's last unit of equipment is charged in proportion to its load, up to this share of it.
  double smoothing_width = 0;
  /// Each link's hop penalty differs by up to this much either way, in a pattern that the seed
  /// fixes. That leads a cycle to other plans than the last one found.
  double price_noise = 0;
  std::uint64_t price_noise_seed = 0;
  double split_penalty = 0;               ///< On each extra route of a demand, in temperatures.
  double perturbation_strength = 1;       ///< From 0 to 1: how often large moves are tried.
  CostEstimate acceptance_threshold = 0;  ///< The highest energy at which the move is accepted.

  /// Returns the share of a partial saving, such as a half-filled waveband, that is credited.
  [[nodiscard]] double partial_credit() const { return std::min(4 * smoothing_width, 1.0); }

  [[nodiscard]] double hop_penalty_on(LinkId link) const {
    if (price_noise == 0) return hop_penalty;
    return hop_penalty + price_noise * (2 * Random(price_noise_seed, link.index()).uniform() - 1);
  }
};

/// The state of the route search: the current path flows, and the evaluator that prices them. The
/// changes of one move are either committed or rolled back.
template <StepwiseEvaluator E>
class RouteSearchState {
 public:
  using Route = typename E::Route;

  explicit RouteSearchState(E empty)
      : evaluator_(std::move(empty)),
        flow_table_(evaluator_.graph().link_count(), evaluator_.demand_count()),
        changes_(evaluator_.graph().link_count()) {}

  [[nodiscard]] const E& evaluator() const { return evaluator_; }
  /// Gives access to a model's own moves, which must undo their own changes.
  [[nodiscard]] E& evaluator() { return evaluator_; }
  [[nodiscard]] const FlowTable<Route>& flow_table() const { return flow_table_; }

  /// Adds a route's traffic. The route must not refer to an entry of the flow table.
  FlowId add(const Route& route) {
    const FlowId flow = flow_table_.flow_for(route.demand, Route::connection_of(route));
    shift(flow, route.amount);
    return flow;
  }
  /// Adds an amount to a flow. A negative amount takes traffic off.
  void shift(FlowId flow, Amount amount) {
    flow_table_.shift(flow, amount);
    const Route& route = flow_table_[flow];
    for_each_link(route, [&](LinkId link) {
      touch(link).added_cost +=
          static_cast<CostEstimate>(amount) * evaluator_.amortised_cost(link, route.demand);
    });
    evaluator_.shift(route, amount);
  }

  /// Returns what the annealing minimises: the true cost, plus the current move's change in hop
  /// penalties, split penalties and the discounts on nearly empty steps.
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    const auto new_flows = static_cast<CostEstimate>(flow_table_.flow_count() - flows_before_);
    CostEstimate sum =
        as_estimate(evaluator_.cost()) + context.split_penalty * context.temperature * new_flows;
    if constexpr (HasPartialSavings<E>)
      sum -= context.partial_credit() * (evaluator_.partial_saving() - partial_saving_before_);
    for (const LinkId link : touched_) {
      sum += context.hop_penalty_on(link) * changes_[link].added_cost;
      if constexpr (HasUniformSteps<E>)
        sum += changes_[link].last_step.discount(context.smoothing_width) -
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
  /// What the current move has done to a link.
  struct LinkChange {
    bool is_touched = false;
    CostEstimate added_cost = 0;  ///< The amortised cost of the load that it added.
    CostStep last_step;           ///< Before the move.
  };

  LinkChange& touch(LinkId link) {
    LinkChange& change = changes_[link];
    if (std::exchange(change.is_touched, true)) return change;
    if constexpr (HasUniformSteps<E>) change.last_step = evaluator_.last_step(link);
    touched_.push_back(link);
    return change;
  }

  void end_move() {
    for (const LinkId link : touched_) changes_[link] = {};
    touched_.clear();
    if constexpr (HasPartialSavings<E>) partial_saving_before_ = evaluator_.partial_saving();
    flows_before_ = flow_table_.flow_count();
  }

  E evaluator_;
  FlowTable<Route> flow_table_;
  PerLink<LinkChange> changes_;
  std::vector<LinkId> touched_;
  std::int64_t flows_before_ = 0;
  CostEstimate partial_saving_before_ = 0;
};

}  // namespace wdmplan
