#pragma once

#include "heuristics/anneal/incumbent.hpp"
#include "heuristics/anneal/unrouted_demands.hpp"
#include "heuristics/move_stats.hpp"
#include "heuristics/route_search/ruin_and_recreate.hpp"

namespace wdmplan {

/// The routes of one network layer, with the ruin-and-recreate moves that change them and the best
/// routes so far. It is the whole `Neighbourhood` of a model that decides only routes, and one part
/// of the neighbourhood of a model that also decides amplifiers or a second layer.
template <StepwiseEvaluator E>
class RouteNeighbourhood {
 public:
  using Route = typename E::Route;
  using Best = Routing<Route>;

  /// Starts from routes that must be valid together. `commit` must follow. `layer` is a string
  /// literal that labels this layer's moves in the statistics.
  RouteNeighbourhood(E empty, std::span<const Route> routes, std::string_view layer = "routes")
      : layer_(layer),
        state_(std::move(empty)),
        moves_(state_.evaluator()),
        incumbent_(state_.evaluator().demand_count()),
        unrouted_(state_.evaluator().demand_count()) {
    for (const Route& route : routes) state_.add(route);
    for (const DemandId demand : IdRange<DemandId>(state_.evaluator().demand_count())) {
      total_amount_ += state_.evaluator().amount(demand);
      if (missing(demand) > 0) unrouted_.add(demand);
    }
  }

  [[nodiscard]] RouteSearchState<E>& state() { return state_; }
  [[nodiscard]] const RouteSearchState<E>& state() const { return state_; }
  [[nodiscard]] RuinAndRecreate<E>& ruin_and_recreate() { return moves_; }

  [[nodiscard]] std::size_t decisions() const {
    const std::size_t links = state_.evaluator().graph().link_count();
    return total_amount_ == 0 || links == 0 ? 0 : links + state_.evaluator().demand_count();
  }
  /// Returns an estimate that counts the flows, the best routes and the path pool.
  [[nodiscard]] std::size_t memory_use() const { return 3 * state_.flow_table().memory_use(); }
  [[nodiscard]] Score score() const {
    return {total_amount_ - state_.flow_table().routed(), state_.evaluator().cost()};
  }
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    return state_.energy(context);
  }

  /// Reroutes some traffic, or tries to insert traffic that is still unrouted.
  Move make_move(Random& random, const MoveContext& context) {
    if (unrouted_.empty() || !random.chance(context.params->insertion_chance))
      return {{layer_, moves_.make_any(state_, random, context)}};
    const auto insert = [&](DemandId demand) {
      const Amount amount = missing(demand);
      if (amount > 0) moves_.force_in(state_, random, context, demand, amount);
      return amount > 0;
    };
    return {{layer_, "insert unrouted traffic"}, unrouted_.try_one(random, insert)};
  }

  void commit() { commit(score()); }

  /// Keeps the move, and returns whether the score is the best so far. The score is that of the
  /// whole plan, which may have more parts than these routes.
  bool commit(Score score) {
    for (const auto& shift : state_.flow_table().journal()) {
      const DemandId demand = state_.flow_table()[shift.flow].demand;
      incumbent_.note_change(demand);
      if (!score.is_complete() && missing(demand) > 0) unrouted_.add(demand);
    }
    state_.commit();
    return incumbent_.update(score, state_.flow_table());
  }

  void roll_back() { state_.roll_back(); }

  [[nodiscard]] Score best_score() const { return incumbent_.score(); }
  [[nodiscard]] Best take_best() && { return std::move(incumbent_).take(); }

 private:
  [[nodiscard]] Amount missing(DemandId demand) const {
    return state_.evaluator().amount(demand) - state_.flow_table().routed(demand);
  }

  std::string_view layer_;
  RouteSearchState<E> state_;
  RuinAndRecreate<E> moves_;
  Incumbent<Route> incumbent_;
  UnroutedDemands unrouted_;
  Amount total_amount_ = 0;
};

}  // namespace wdmplan
