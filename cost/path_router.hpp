#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "cost/evaluator.hpp"
#include "cost/link_router.hpp"

namespace wdmplan {

/// A cost in millionths that only guides the search, and so may be approximate. It is infinite for
/// an infeasible choice.
using CostEstimate = double;
constexpr CostEstimate kInfiniteCost = std::numeric_limits<CostEstimate>::infinity();

inline CostEstimate as_estimate(Money money) {
  return static_cast<CostEstimate>(money.micros());
}

/// The cost of adding some traffic to one link.
struct MarginalCost {
  CostEstimate price = 0;  ///< The price of the equipment that the link would need to add.
  Amount room = 0;         ///< The units of traffic that fit before the link's next cost step.
};

/// An evaluator whose cost is a step function of each link's load, plus a smaller part that depends
/// on whole paths. Such a model can use `PathRouter`, and the moves of `RuinAndRecreate`.
template <class E>
concept StepwiseEvaluator =
    CostEvaluator<E> && std::constructible_from<typename E::PathEvaluator, const E&> &&
    requires(E evaluator, const E view, typename E::PathEvaluator path_evaluator,
             typename E::Route route, LinkId link, DemandId demand, Amount amount,
             Connection connection) {
      { view.router_options() } -> std::same_as<const RouterOptions&>;

      // Adds an amount along a route, or removes it if the amount is negative.
      evaluator.shift(route, amount);

      { view.marginal_cost(link, demand, amount) } -> std::same_as<MarginalCost>;
      // The link's cost per unit of the demand if its equipment were well filled.
      { view.amortised_cost(link, demand) } -> std::same_as<CostEstimate>;
      // An estimate of the link's share of `path_cost`, for searches that see only link weights.
      { view.path_cost_share(link, demand) } -> std::same_as<CostEstimate>;
      // The units of the demand that must leave the link for its cost to drop by a step.
      { view.surplus(link, demand) } -> std::same_as<Amount>;
      { view.link_cost(link) } -> std::same_as<Money>;

      // A `PathEvaluator` prices whole paths, and holds one thread's scratch memory. `path_cost` is
      // the cost per unit of a connection beyond that of its links. It is independent of other
      // routes.
      { path_evaluator.path_cost(view, demand, connection) } -> std::same_as<CostEstimate>;
      // Corrects the sum of the links' marginal costs for what the links share, such as nodes.
      {
        path_evaluator.correct(view, demand, connection, amount, CostEstimate())
      } -> std::same_as<CostEstimate>;
      // Fills in what a route holds besides its paths, such as regenerators.
      path_evaluator.complete(view, route);
    };

/// The last step of a link's cost function, such as its last fiber, when all steps are equal.
struct CostStep {
  Amount size = 1;
  Amount top = 0;  ///< The load on this step: 1 to `size`, or 0 if the link is empty.
  CostEstimate price = 0;

  /// Returns the discount on this step under smoothing. The search charges for the step in
  /// proportion to its load, and in full once the load reaches `smoothing_width * size`. This
  /// rewards moves that nearly empty it.
  [[nodiscard]] CostEstimate discount(double smoothing_width) const {
    const double run = smoothing_width * static_cast<double>(size);
    return top == 0 || static_cast<double>(top) >= run
               ? 0
               : price * (1 - static_cast<double>(top) / run);
  }
  /// Returns the link's last step after `more` load is added.
  [[nodiscard]] CostStep with(Amount more) const {
    return {size, top + more <= size ? top + more : (top + more - 1) % size + 1, price};
  }
};

/// A `StepwiseEvaluator` whose links have equal cost steps, which the search can smooth. One unit
/// of a demand adds `width` to a link's load.
template <class E>
concept HasUniformSteps = requires(const E evaluator, LinkId link, DemandId demand) {
  { evaluator.last_step(link) } -> std::same_as<CostStep>;
  { evaluator.width(demand) } -> std::same_as<Amount>;
};

/// A `StepwiseEvaluator` with savings that take several routes to achieve, such as a full waveband.
/// While costs are smoothed, the search gives credit for partial progress towards them.
template <class E>
concept HasPartialSavings =
    requires(const E evaluator, DemandId demand, Connection connection, Amount amount) {
      { evaluator.partial_saving() } -> std::same_as<CostEstimate>;
      { evaluator.added_partial_saving(demand, connection, amount) } -> std::same_as<CostEstimate>;
    };

/// Returns a link's marginal cost without smoothing, and adds to `smoothing_discount` the link's
/// `CostStep::discount` before the traffic is added minus that after. The sum of the two is the
/// smoothed marginal cost.
template <class E>
MarginalCost smoothed_marginal_cost(const E& evaluator, LinkId link, DemandId demand, Amount amount,
                                    double smoothing_width, CostEstimate& smoothing_discount) {
  if constexpr (HasUniformSteps<E>) {
    const CostStep last_step = evaluator.last_step(link);
    smoothing_discount +=
        last_step.discount(smoothing_width) -
        last_step.with(amount * evaluator.width(demand)).discount(smoothing_width);
  }
  return evaluator.marginal_cost(link, demand, amount);
}

/// The `PathEvaluator` of a model whose routes hold only paths, and cost only the sum of their
/// links' marginal costs.
struct PlainPathEvaluator {
  template <class E>
  static CostEstimate path_cost(const E& /*evaluator*/, DemandId /*demand*/,
                                const Connection& /*connection*/) {
    return 0;
  }
  template <class E>
  static CostEstimate correct(const E& /*evaluator*/, DemandId /*demand*/,
                              const Connection& /*connection*/, Amount /*amount*/,
                              CostEstimate link_costs) {
    return link_costs;
  }
  template <class E>
  static void complete(const E& /*evaluator*/, typename E::Route& /*route*/) {}
};

/// Converts a cost to a link weight for path searches. The weight is at least 1, and capped so that
/// no path's sum overflows. An infinite cost closes the link.
inline Weight weigh(CostEstimate price, const Graph& graph) {
  if (std::isinf(price)) return kClosed;
  const auto most =
      static_cast<CostEstimate>(kClosed) / 4 / static_cast<CostEstimate>(graph.node_count() + 1);
  return static_cast<Weight>(std::clamp(price, 1.0, most));
}

/// Returns the whole marginal cost of routing an amount on a connection: link costs and path costs.
template <class E>
CostEstimate cost_of_connection(const E& evaluator, typename E::PathEvaluator& path_evaluator,
                                DemandId demand, Amount amount, const Connection& connection) {
  CostEstimate link_costs = 0;
  for_each_link(connection, [&](LinkId link) {
    link_costs += evaluator.marginal_cost(link, demand, amount).price;
  });
  if (std::isinf(link_costs)) return link_costs;
  return path_evaluator.correct(evaluator, demand, connection, amount, link_costs) +
         static_cast<CostEstimate>(amount) *
             path_evaluator.path_cost(evaluator, demand, connection);
}

/// The router of a `StepwiseEvaluator`. It works with any copy of the evaluator that it was
/// constructed from.
///
/// It finds the shortest connection with the links' marginal costs as weights. If the evaluator has
/// `candidates_to_price`, or that connection is infeasible as a whole, it prices several short
/// connections in full and takes the cheapest.
template <class E>
class PathRouter {
 public:
  using Route = typename E::Route;

  explicit PathRouter(const E& evaluator)
      : finder_(evaluator.graph(), evaluator.router_options().pairs),
        path_evaluator_(evaluator),
        weights_(evaluator.graph().link_count()) {}

  bool cheapest(const E& evaluator, DemandId demand, Amount amount, Route& route) {
    amount = largest_share(amount, evaluator.request(demand).may_split,
                           [&](Amount share) { return find(evaluator, demand, share); });
    if (amount > 0) make_route(evaluator, demand, amount, connection_, route);
    return amount > 0;
  }

  std::vector<Route> alternatives(const E& evaluator, DemandId demand, Amount amount,
                                  std::size_t k) {
    std::vector<Route> routes(1);
    if (!cheapest(evaluator, demand, amount, routes[0])) return {};
    amount = routes[0].amount;
    update_weights(evaluator, demand, amount);
    for (const Connection& connection :
         finder_.alternatives(evaluator.request(demand), weights_, k)) {
      if (routes.size() < k && connection != connection_ &&
          !std::isinf(price(evaluator, demand, amount, connection)))
        make_route(evaluator, demand, amount, connection, routes.emplace_back());
    }
    return routes;
  }

 private:
  /// Stores in `connection_` the cheapest connection found for the whole amount. Returns false if
  /// no candidate is feasible.
  bool find(const E& evaluator, DemandId demand, Amount amount) {
    constexpr std::size_t kCandidatesIfInfeasible = 8;
    update_weights(evaluator, demand, amount);
    if (finder_.cheapest(evaluator.request(demand), weights_, connection_.path,
                         connection_.backup) == kClosed)
      return false;
    CostEstimate least = price(evaluator, demand, amount, connection_);
    std::size_t candidate_count = std::isinf(least) ? kCandidatesIfInfeasible : 1;
    if constexpr (requires { evaluator.candidates_to_price(); }) {
      if (evaluator.router_options().metric == RoutingMetric::marginal)
        candidate_count = evaluator.candidates_to_price();
    }
    if (candidate_count == 1) return !std::isinf(least);
    for (Connection& connection :
         finder_.alternatives(evaluator.request(demand), weights_, candidate_count)) {
      if (const CostEstimate other = price(evaluator, demand, amount, connection); other < least) {
        least = other;
        connection_ = std::move(connection);
      }
    }
    return !std::isinf(least);
  }

  CostEstimate price(const E& evaluator, DemandId demand, Amount amount,
                     const Connection& connection) {
    return cost_of_connection(evaluator, path_evaluator_, demand, amount, connection);
  }

  void make_route(const E& evaluator, DemandId demand, Amount amount, const Connection& connection,
                  Route& route) {
    route.demand = demand;
    route.amount = amount;
    route.path = connection.path;
    route.backup = connection.backup;
    path_evaluator_.complete(evaluator, route);
  }

  void update_weights(const E& evaluator, DemandId demand, Amount amount) {
    // Among connections that need no new equipment, prefer the one that uses the least capacity.
    constexpr double kTieBreak = 0.02;
    const Request request = evaluator.request(demand);
    const auto weigh_link = [&](LinkId link) {
      const CostEstimate price =
          evaluator.marginal_cost(link, demand, amount).price +
          static_cast<CostEstimate>(amount) * (evaluator.path_cost_share(link, demand) +
                                               kTieBreak * evaluator.amortised_cost(link, demand));
      const bool counts_hops =
          evaluator.router_options().metric == RoutingMetric::hops && !std::isinf(price);
      weights_[link] = counts_hops ? 1 : weigh(price, evaluator.graph());
    };
    if (!request.is_protected() && !request.pinned_path.empty()) {
      std::ranges::for_each(request.pinned_path, weigh_link);
    } else {
      for (const LinkId link : weights_.ids()) weigh_link(link);
    }
  }

  ConnectionFinder finder_;
  typename E::PathEvaluator path_evaluator_;
  Weights weights_;
  Connection connection_;
};

}  // namespace wdmplan
