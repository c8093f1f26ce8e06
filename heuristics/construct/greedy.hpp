#pragma once

#include <span>
#include <vector>

#include "cost/evaluator.hpp"
#include "heuristics/control.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan {

/// Routes `amount` of one demand on its cheapest route, and splits it over further routes if it
/// does not fit. Adds each route to the evaluator and passes it to `keep`. Returns the amount that
/// found no route. `route` is scratch memory.
template <CostEvaluator E, class Keep>
Amount place(E& evaluator, typename E::Router& router, DemandId demand, Amount amount,
             typename E::Route& route, Keep&& keep) {
  while (amount > 0 && router.cheapest(evaluator, demand, amount, route)) {
    evaluator.add(route);
    keep(route);
    amount -= route.amount;
  }
  return amount;
}

/// Returns the demands that have `pin_count` pinned paths, in the scenario's order. A pinned path
/// is a working or backup path that the scenario prescribes.
template <CostEvaluator E>
std::vector<DemandId> demands_with_pins(const E& evaluator, int pin_count) {
  std::vector<DemandId> demands;
  for (const DemandId demand : IdRange<DemandId>(evaluator.demand_count())) {
    if (evaluator.amount(demand) > 0 && evaluator.request(demand).pin_count() == pin_count) {
      demands.push_back(demand);
    }
  }
  return demands;
}

/// A partial solution of a constructive heuristic: the routes chosen so far, and the evaluator that
/// holds their loads and cost.
template <CostEvaluator E>
class Draft {
 public:
  using Route = typename E::Route;

  /// Starts with the pinned demands routed. Those with both paths pinned go first, because they
  /// have no alternative.
  explicit Draft(const E& empty) : evaluator_(empty), router_(empty) {
    if constexpr (KeepsDiversity<E>) evaluator_.reserve_diverse_paths();
    for (const int pins : {2, 1}) place_all(demands_with_pins(empty, pins));
  }

  void add(const Route& route) {
    evaluator_.add(route);
    routes_.push_back(route);
  }
  /// Routes `amount` of a demand greedily, and counts what does not fit as unrouted.
  void place(DemandId demand, Amount amount) {
    unrouted_ += wdmplan::place(evaluator_, router_, demand, amount, scratch_,
                                [this](const Route& route) { routes_.push_back(route); });
  }
  /// Routes the demands in turn. Those that remain when `control` cuts the plan off stay unrouted.
  void place_all(std::span<const DemandId> demands, const Control& control = {}) {
    std::size_t work = 0;
    for (const DemandId demand : demands) {
      work += evaluator_.graph().link_count();
      if (control.is_cut_off(work)) {
        unrouted_ += evaluator_.amount(demand);
      } else {
        place(demand, evaluator_.amount(demand));
      }
    }
  }

  [[nodiscard]] const E& evaluator() const { return evaluator_; }
  [[nodiscard]] Amount unrouted() const { return unrouted_; }
  [[nodiscard]] const std::vector<Route>& routes() const { return routes_; }
  [[nodiscard]] Routing<Route> finish() && {
    return {std::move(routes_), {unrouted_, evaluator_.cost()}};
  }

 private:
  E evaluator_;
  typename E::Router router_;
  Route scratch_;
  std::vector<Route> routes_;
  Amount unrouted_ = 0;
};

/// Routes each demand in turn on the route that the evaluator rates cheapest. This is Greedy under
/// `RoutingMetric::marginal`, and Min-Hop under `RoutingMetric::hops`.
template <CostEvaluator E>
Routing<typename E::Route> greedy(const E& empty, const Control& control = {}) {
  Draft<E> draft(empty);
  draft.place_all(demands_with_pins(empty, 0), control);
  return std::move(draft).finish();
}

}  // namespace wdmplan
