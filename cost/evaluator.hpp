#pragma once

#include <concepts>
#include <vector>

#include "cost/demand.hpp"
#include "cost/diverse_groups.hpp"
#include "cost/money.hpp"
#include "cost/route.hpp"

namespace wdmplan {

/// What an evaluator's router minimises.
enum class RoutingMetric {
  hops,      ///< The number of links.
  marginal,  ///< The price of the equipment that the route would add, and a penalty for load.
};

/// How an evaluator's router chooses routes.
struct RouterOptions {
  RoutingMetric metric = RoutingMetric::marginal;
  double penalty = 20;  ///< The factor on the load penalty of the `marginal` metric.
  PairMethod pairs = PairMethod::suurballe;
  /// Prices only the shortest route instead of several. Meant for initial solutions, where speed
  /// matters most.
  bool single_candidate = false;
};

/// An incremental cost evaluator: it holds the routes added so far and their cost. The heuristics
/// see a cost model only through this interface.
///
/// An evaluator must be cheap to copy, since the look-ahead copies it for every rollout. Scratch
/// memory for path searches therefore lives in its `Router`, one per thread. The cost, and the
/// routes that the router finds, depend on the set of routes added and never on their order.
template <class E>
concept CostEvaluator =
    std::copyable<E> && std::equality_comparable<typename E::Route> &&
    std::constructible_from<typename E::Router, const E&> &&
    requires(E evaluator, const E view, typename E::Router router, typename E::Route route,
             DemandId demand, Amount amount, std::size_t k) {
      { route.demand } -> std::convertible_to<DemandId>;
      { route.amount } -> std::convertible_to<Amount>;

      { view.graph() } -> std::same_as<const Graph&>;
      { view.demand_count() } -> std::same_as<std::size_t>;
      { view.amount(demand) } -> std::same_as<Amount>;
      // The demand's ends, and the rules that its routes must keep.
      { view.request(demand) } -> std::same_as<Request>;

      evaluator.add(route);
      evaluator.remove(route);
      { view.cost() } -> std::same_as<Money>;

      // Finds the cheapest route for the amount or, if no route has room for it all, for the
      // largest part that fits on one route. Returns false if nothing fits.
      { router.cheapest(view, demand, amount, route) } -> std::same_as<bool>;
      // Returns up to k routes for the amount that `cheapest` routes, the cheapest first.
      {
        router.alternatives(view, demand, amount, k)
      } -> std::same_as<std::vector<typename E::Route>>;
    };

/// A base class for `CostEvaluator`s, with the accessors for the problem and its demands.
template <class Problem>
class EvaluatorBase {
 public:
  /// The problem and the demands to be routed must outlive the evaluator.
  EvaluatorBase(const Problem& problem, const PerDemand<Demand>& demands,
                const RouterOptions& router_options)
      : problem_(&problem),
        router_options_(router_options),
        demands_(&demands),
        groups_(problem.graph(), demands) {}

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Graph& graph() const { return problem_->graph(); }

  [[nodiscard]] const RouterOptions& router_options() const { return router_options_; }

  [[nodiscard]] std::size_t demand_count() const { return demands_->size(); }
  [[nodiscard]] const Demand& demand(DemandId id) const { return (*demands_)[id]; }
  [[nodiscard]] Amount amount(DemandId id) const { return demand(id).amount; }
  [[nodiscard]] Request request(DemandId id) const {
    return groups_.request(id, demand(id), problem_->protection());
  }

  [[nodiscard]] const DiverseGroups& diverse_groups() const { return groups_; }
  /// Keeps a path free for each unrouted demand of a diverse group. See `DiverseGroups`.
  void reserve_diverse_paths() {
    if (!groups_.empty()) groups_.reserve_paths(problem_->protection(), problem_->usable_lengths());
  }

 protected:
  /// Must be called with each amount that is added to a route, or with its negative on removal.
  void note_route(const wdmplan::Route& route, Amount amount) {
    groups_.shift(route.demand, route.path, amount);
  }

  const Problem* problem_;
  RouterOptions router_options_;

 private:
  const PerDemand<Demand>* demands_;
  DiverseGroups groups_;
};

/// An evaluator that keeps `diverse` groups, as all do that derive from `EvaluatorBase`.
template <class E>
concept KeepsDiversity = requires(E evaluator) { evaluator.reserve_diverse_paths(); };

}  // namespace wdmplan
