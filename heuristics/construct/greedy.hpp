#pragma once

#include <span>
#include <vector>

#include "cost/ledger.hpp"
#include "heuristics/routing.hpp"

namespace wdmplan {

/// Routes an amount of one demand the cheapest way, in as many parts as it takes, and hands each
/// route to `keep`. Returns what found no route. `route` is scratch memory.
template <Ledger L, class Keep>
Amount place(L& ledger, typename L::Router& router, DemandId demand, Amount amount,
             typename L::Route& route, Keep&& keep) {
  while (amount > 0 && router.cheapest(ledger, demand, amount, route)) {
    ledger.add(route);
    keep(route);
    amount -= route.amount;
  }
  return amount;
}

/// The demands with the given number of pinned paths, in the scenario's order.
template <Ledger L>
std::vector<DemandId> demands_with_pins(const L& ledger, int pin_count) {
  std::vector<DemandId> demands;
  for (const DemandId demand : IdRange<DemandId>(ledger.demand_count())) {
    if (ledger.amount(demand) > 0 && ledger.pin_count(demand) == pin_count) {
      demands.push_back(demand);
    }
  }
  return demands;
}

/// A routing in the making, with the ledger that prices it.
template <Ledger L>
class Draft {
 public:
  using Route = typename L::Route;

  /// Places the pinned demands, those with the least choice first.
  explicit Draft(const L& empty) : ledger_(empty), router_(empty) {
    for (const int pins : {2, 1}) place_all(demands_with_pins(empty, pins));
  }

  void add(const Route& route) {
    ledger_.add(route);
    routes_.push_back(route);
  }
  void place(DemandId demand, Amount amount) {
    unrouted_ += wdmplan::place(ledger_, router_, demand, amount, scratch_,
                                [this](const Route& route) { routes_.push_back(route); });
  }
  void place_all(std::span<const DemandId> demands) {
    for (const DemandId demand : demands) place(demand, ledger_.amount(demand));
  }

  [[nodiscard]] const L& ledger() const { return ledger_; }
  [[nodiscard]] Amount unrouted() const { return unrouted_; }
  [[nodiscard]] const std::vector<Route>& routes() const { return routes_; }
  [[nodiscard]] Routing<Route> finish() && {
    return {std::move(routes_), {unrouted_, ledger_.cost()}};
  }

 private:
  L ledger_;
  typename L::Router router_;
  Route scratch_;
  std::vector<Route> routes_;
  Amount unrouted_ = 0;
};

/// Routes each demand in turn the way the ledger finds cheapest. This is Greedy under
/// `Metric::marginal`, and Min-Hop under `Metric::hops`.
template <Ledger L>
Routing<typename L::Route> greedy(const L& empty) {
  Draft<L> draft(empty);
  draft.place_all(demands_with_pins(empty, 0));
  return std::move(draft).finish();
}

}  // namespace wdmplan
