#pragma once

#include <concepts>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan {

/// What a ledger's router minimises.
enum class Metric {
  hops,      ///< The number of links.
  marginal,  ///< The price of the equipment that the route would add, and a penalty for load.
};

/// How a ledger chooses the routes that it offers.
struct Pricing {
  Metric metric = Metric::marginal;
  double penalty = 20;
  PairMethod pairs = PairMethod::suurballe;
  bool is_hasty = false;  ///< The route is only a start for the search, so speed counts most.
};

/// A cost model as the heuristics see it: what is routed so far, and what that costs.
///
/// A ledger is a small value, since the look-ahead copies it for every rollout; the scratch memory
/// of a search lives in its `Router`, one per thread. The cost, and the routes on offer, depend on
/// the set of routes added and never on their order.
template <class L>
concept Ledger = std::copyable<L> && std::equality_comparable<typename L::Route> &&
                 std::constructible_from<typename L::Router, const L&> &&
                 requires(L ledger, const L view, typename L::Router router,
                          typename L::Route route, DemandId demand, Amount amount, std::size_t k) {
                   { route.demand } -> std::convertible_to<DemandId>;
                   { route.amount } -> std::convertible_to<Amount>;

                   { view.demand_count() } -> std::same_as<std::size_t>;
                   { view.amount(demand) } -> std::same_as<Amount>;
                   // How many of a demand's paths are fixed.
                   { view.pin_count(demand) } -> std::same_as<int>;

                   ledger.add(route);
                   ledger.remove(route);
                   { view.cost() } -> std::same_as<Money>;

                   // The cheapest route for the amount or, if no route holds it, for as much as one
                   // can hold. False if none holds anything.
                   { router.cheapest(view, demand, amount, route) } -> std::same_as<bool>;
                   // Up to k routes for that same share; the first is the cheapest.
                   {
                     router.alternatives(view, demand, amount, k)
                   } -> std::same_as<std::vector<typename L::Route>>;
                 };

}  // namespace wdmplan
