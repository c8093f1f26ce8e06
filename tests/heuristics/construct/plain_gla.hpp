#pragma once

#include "cost/models/step_cost/evaluator.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::testing {

/// k-shortest GLA as the paper writes it: one thread, no lanes, and every rollout run in full.
class PlainGla {
  using CostEvaluator = step_cost::Evaluator;

 public:
  PlainGla(const CostEvaluator& empty, std::size_t k) : empty_(empty), router_(empty), k_(k) {}

  Routing<Route> run() {
    State state{empty_};
    for (const int pins : {2, 1, 0}) {
      for (const DemandId demand : IdRange<DemandId>(empty_.demand_count())) {
        if (empty_.request(demand).pin_count() != pins) continue;
        state.pending.push_back(demand);
        if (pins > 0) state = after_greedy_step(state);
      }
    }
    while (!state.pending.empty()) {
      State best = after_greedy_step(state);
      Score best_score = roll_out(best);
      for (const DemandId demand : state.pending) {
        for (const Route& route :
             router_.alternatives(state.evaluator, demand, empty_.amount(demand), k_)) {
          const State next = after_opening(state, route);
          if (const Score score = roll_out(next); score < best_score) {
            best = next;
            best_score = score;
          }
        }
      }
      state = best;
    }
    return {state.routes, roll_out(state)};
  }

 private:
  struct State {
    CostEvaluator evaluator;
    std::vector<DemandId> pending;
    std::vector<Route> routes;
    Amount unrouted = 0;
  };

  void finish_demand(State& state, DemandId demand, Amount amount) {
    std::erase(state.pending, demand);
    for (Route route; amount > 0 && router_.cheapest(state.evaluator, demand, amount, route);) {
      state.evaluator.add(route);
      state.routes.push_back(route);
      amount -= route.amount;
    }
    state.unrouted += amount;
  }

  State after_opening(State state, const Route& route) {
    state.evaluator.add(route);
    state.routes.push_back(route);
    finish_demand(state, route.demand, empty_.amount(route.demand) - route.amount);
    return state;
  }

  State after_greedy_step(State state) {
    finish_demand(state, state.pending.front(), empty_.amount(state.pending.front()));
    return state;
  }

  Score roll_out(State state) {
    while (!state.pending.empty()) state = after_greedy_step(std::move(state));
    return {state.unrouted, state.evaluator.cost()};
  }

  CostEvaluator empty_;
  CostEvaluator::Router router_;
  std::size_t k_;
};

}  // namespace wdmplan::testing
