#pragma once

#include <concepts>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan {

/// What a ledger's router minimises.
enum class RoutingMetric {
  hops,      ///< The number of links.
  marginal,  ///< The price of the equipment that the route would add, and a penalty for load.
};

/// How a ledger chooses the routes that it offers.
struct RouterOptions {
  RoutingMetric metric = RoutingMetric::marginal;
  double penalty = 20;
  PairMethod pairs = PairMethod::suurballe;
  bool single_candidate =
      false;  ///< The route is only a start for the search, so speed counts most.
};

/// A cost model as the heuristics see it: what is routed so far, and what that costs.
///
/// A ledger is a small value, since the look-ahead copies it for every rollout; the scratch memory
/// of a search lives in its `Router`, one per thread. The cost, and the routes on offer, depend on
/// the set of routes added and never on their order.
template <class E>
concept CostEvaluator =
    std::copyable<E> && std::equality_comparable<typename E::Route> &&
    std::constructible_from<typename E::Router, const E&> &&
    requires(E evaluator, const E view, typename E::Router router, typename E::Route route,
             DemandId demand, Amount amount, std::size_t k) {
      { route.demand } -> std::convertible_to<DemandId>;
      { route.amount } -> std::convertible_to<Amount>;

      { view.demand_count() } -> std::same_as<std::size_t>;
      { view.amount(demand) } -> std::same_as<Amount>;
      // How many of a demand's paths are fixed.
      { view.pin_count(demand) } -> std::same_as<int>;

      evaluator.add(route);
      evaluator.remove(route);
      { view.cost() } -> std::same_as<Money>;

      // The cheapest route for the amount or, if no route holds it, for as much as one
      // can hold. False if none holds anything.
      { router.cheapest(view, demand, amount, route) } -> std::same_as<bool>;
      // Up to k routes for that same share; the first is the cheapest.
      {
        router.alternatives(view, demand, amount, k)
      } -> std::same_as<std::vector<typename E::Route>>;
    };

/// The part of a `CostEvaluator` that only passes on what its problem says.
template <class Problem>
class EvaluatorBase {
 public:
  /// The problem, and the demands that the algorithms are to route, must outlive the ledger.
  EvaluatorBase(const Problem& problem, const PerDemand<Demand>& demands,
                const RouterOptions& router_options)
      : problem_(&problem), router_options_(router_options), demands_(&demands) {}

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Graph& graph() const { return problem_->graph(); }
  [[nodiscard]] Protection protection() const { return problem_->protection(); }
  [[nodiscard]] const RouterOptions& router_options() const { return router_options_; }

  [[nodiscard]] std::size_t demand_count() const { return demands_->size(); }
  [[nodiscard]] const Demand& demand(DemandId id) const { return (*demands_)[id]; }
  [[nodiscard]] Amount amount(DemandId id) const { return demand(id).amount; }
  [[nodiscard]] Request request(DemandId id) const { return request_for(demand(id)); }
  [[nodiscard]] int pin_count(DemandId id) const { return demand(id).pin_count(protection()); }

 protected:
  const Problem* problem_;
  RouterOptions router_options_;

 private:
  const PerDemand<Demand>* demands_;
};

}  // namespace wdmplan
