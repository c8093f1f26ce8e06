#pragma once

#include "heuristics/anneal/incumbent.hpp"
#include "heuristics/route_search/ruin_and_recreate.hpp"

namespace wdmplan {

/// The routes of one `StepwiseEvaluator` under change. It is a `Neighbourhood` by itself, and a
/// part of those that have more to decide.
template <StepwiseEvaluator E>
class RouteNeighbourhood {
 public:
  using Route = typename E::Route;
  using Best = Routing<Route>;

  /// The routes must be valid together. `commit` must follow.
  RouteNeighbourhood(E empty, std::span<const Route> routes)
      : state_(std::move(empty)),
        ruin_and_recreate_(state_.evaluator()),
        incumbent_(state_.evaluator().demand_count()),
        is_waiting_(state_.evaluator().demand_count()) {
    for (const Route& route : routes) state_.add(route);
    for (const DemandId demand : is_waiting_.ids()) {
      total_ += state_.evaluator().amount(demand);
      note_if_waiting(demand);
    }
  }

  [[nodiscard]] RouteSearchState<E>& state() { return state_; }
  [[nodiscard]] const RouteSearchState<E>& state() const { return state_; }
  [[nodiscard]] RuinAndRecreate<E>& ruin_and_recreate() { return ruin_and_recreate_; }

  [[nodiscard]] std::size_t decisions() const {
    if (total_ == 0 || state_.evaluator().graph().link_count() == 0) return 0;
    return state_.evaluator().graph().link_count() + state_.evaluator().demand_count();
  }
  [[nodiscard]] std::size_t memory_use() const { return 3 * state_.flow_table().memory_use(); }
  [[nodiscard]] AnnealingParams annealing_params() const {
    return state_.evaluator().annealing_params();
  }
  [[nodiscard]] Score score() const {
    return {total_ - state_.flow_table().routed(), state_.evaluator().cost()};
  }
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    return state_.energy(context);
  }

  bool make_move(Random& random, const MoveContext& context) {
    constexpr double kInsertionChance = 0.3;
    if (waiting_.empty() || !random.chance(kInsertionChance)) {
      ruin_and_recreate_.make_any(state_, random, context);
      return true;
    }
    DemandId& drawn = waiting_[random.below(waiting_.size())];
    if (const Amount amount = lack(drawn); amount > 0) {
      ruin_and_recreate_.force_in(state_, random, context, drawn, amount);
      return true;
    }
    is_waiting_[drawn] = 0;
    drawn = waiting_.back();
    waiting_.pop_back();
    return false;
  }

  void commit() { commit(score()); }
  /// Returns whether the score, which may count more than these routes, is the best so far.
  bool commit(Score score) {
    for (const auto& shift : state_.flow_table().journal()) {
      const DemandId demand = state_.flow_table()[shift.flow].demand;
      incumbent_.note_change(demand);
      if (!score.is_complete()) note_if_waiting(demand);
    }
    state_.commit();
    return incumbent_.update(score, state_.flow_table());
  }
  void roll_back() { state_.roll_back(); }

  [[nodiscard]] Score best_score() const { return incumbent_.score(); }
  [[nodiscard]] Best take_best() && { return std::move(incumbent_).take(); }

 private:
  [[nodiscard]] Amount lack(DemandId demand) const {
    return state_.evaluator().amount(demand) - state_.flow_table().routed(demand);
  }
  void note_if_waiting(DemandId demand) {
    if (lack(demand) > 0 && std::exchange(is_waiting_[demand], 1) == 0) waiting_.push_back(demand);
  }

  RouteSearchState<E> state_;
  RuinAndRecreate<E> ruin_and_recreate_;
  Incumbent<Route> incumbent_;
  Amount total_ = 0;
  std::vector<DemandId> waiting_;  ///< Demands that may lack something.
  PerDemand<char> is_waiting_;
};

}  // namespace wdmplan
