#pragma once

#include <optional>

#include "cost/evaluator.hpp"
#include "cost/route.hpp"
#include "graph/connection.hpp"

namespace wdmplan {

/// An evaluator in which each link's cost depends on that link's load alone. Such a model can use
/// `LinkRouter`, and its rollouts are vectorised (SIMD).
template <class E>
concept SeparableEvaluator = CostEvaluator<E> && std::same_as<typename E::Route, Route> &&
                             requires(const E evaluator, LinkId link, Amount load, Amount amount) {
                               { evaluator.router_options() } -> std::same_as<const RouterOptions&>;
                               { evaluator.loads() } -> std::same_as<const PerLink<Amount>&>;
                               { evaluator.max_load() } -> std::same_as<Amount>;
                               {
                                 evaluator.final_cost(evaluator.loads(), amount)
                               } -> std::same_as<Money>;
                               { evaluator.weight(link, load, amount) } -> std::same_as<Weight>;
                             };

/// Returns the largest part of `amount` for which `find` succeeds, or 0, by binary search. Traffic
/// that may not split has no part but the whole. The last call of `find` is with that part, so the
/// caller can use what it found.
template <class Find>
Amount largest_share(Amount amount, bool may_split, const Find& find) {
  if (find(amount)) return amount;
  if (amount == 1 || !may_split || !find(1)) return 0;
  Amount fits = 1;
  for (Amount fails = amount; fits + 1 < fails;) {
    const Amount middle = fits + (fails - fits) / 2;
    (find(middle) ? fits : fails) = middle;
  }
  find(fits);
  return fits;
}

/// The shortest-path router of a `SeparableEvaluator`. It works with any copy of the evaluator that
/// it was constructed from.
///
/// While the amount stays the same, it updates only the weights of links whose load has changed.
/// While no weight changes, unprotected demands from one node share a shortest-path tree.
template <class E>
class LinkRouter {
 public:
  explicit LinkRouter(const E& evaluator)
      : finder_(evaluator.graph(), evaluator.router_options().pairs),
        tree_(evaluator.graph()),
        weights_(evaluator.graph().link_count()),
        weighed_load_(evaluator.graph().link_count()) {}

  bool cheapest(const E& evaluator, DemandId demand, Amount amount, Route& route) {
    const Request request = evaluator.request(demand);
    route.demand = demand;
    return largest_share(amount, request.may_split,
                         [&](Amount share) { return find(evaluator, request, share, route); }) > 0;
  }

  std::vector<Route> alternatives(const E& evaluator, DemandId demand, Amount amount,
                                  std::size_t k) {
    Route first;
    if (!cheapest(evaluator, demand, amount, first)) return {};
    std::vector<Route> routes;
    for (Connection& next : finder_.alternatives(evaluator.request(demand), weights_, k)) {
      routes.push_back({demand, first.amount, std::move(next.path), std::move(next.backup)});
    }
    return routes;
  }

 private:
  bool find(const E& evaluator, const Request& request, Amount amount, Route& route) {
    update_weights(evaluator, amount);
    route.amount = amount;
    if (!request.takes_any_path()) {
      return finder_.cheapest(request, weights_, route.path, route.backup) < kClosed;
    }
    if (tree_root_ != request.from) tree_.start(request.from);
    tree_root_ = request.from;
    if (tree_.reach(request.to, weights_) == kClosed) return false;
    route.backup.clear();
    tree_.trace(request.to, route.path);
    return true;
  }

  void update_weights(const E& evaluator, Amount amount) {
    const PerLink<Amount>& loads = evaluator.loads();
    const bool is_new_amount = std::exchange(weighed_amount_, amount) != amount;
    for (const LinkId link : loads.ids()) {
      if (!is_new_amount && weighed_load_[link] == loads[link]) continue;
      weighed_load_[link] = loads[link];
      const Weight weight = evaluator.weight(link, loads[link], amount);
      if (std::exchange(weights_[link], weight) != weight) tree_root_.reset();
    }
  }

  ConnectionFinder finder_;
  PathFinder tree_;
  std::optional<NodeId> tree_root_;
  Weights weights_;
  PerLink<Amount> weighed_load_;
  Amount weighed_amount_ = 0;
};

}  // namespace wdmplan
