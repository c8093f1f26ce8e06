#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "cost/evaluator.hpp"
#include "cost/link_router.hpp"
#include "graph/reach.hpp"

namespace wdmplan {

/// A price in millionths that only steers a choice. It may be approximate, and is infinite for what
/// cannot be had.
using CostEstimate = double;
constexpr CostEstimate kInfiniteCost = std::numeric_limits<CostEstimate>::infinity();

inline CostEstimate as_estimate(Money money) {
  return static_cast<CostEstimate>(money.micros());
}

/// What one link asks of some traffic.
struct MarginalCost {
  CostEstimate price = 0;  ///< Of the equipment that the link would add.
  Amount room = 0;         ///< The units that fit before its next step.
};

/// How to anneal a model, in its own prices. The figures are fitted to networks of 5 to 50 nodes.
struct AnnealingParams {
  CostEstimate start_temperature = 0;  ///< The temperatures at which a cycle begins and ends.
  CostEstimate end_temperature = 0;
  /// The share of the links' rates that is charged on top of the cost. It keeps routes short
  /// between two steps, and so frees the room that the next saving needs.
  double hop_penalty = 0;
  /// On each new strand, in temperatures: there are many more ways to split traffic than to merge
  /// it.
  double split_penalty = 0.3;
  double final_smoothing_width = 0.04;  ///< See `CostStep`.
  /// From 0, for small moves among plans of one shape, to 1, for a model whose shape is in
  /// question.
  double perturbation_strength = 1;

  /// For equipment that comes in steps between these prices.
  static AnnealingParams for_steps(CostEstimate largest, CostEstimate smallest) {
    return {0.14 * largest + 1, 0.02 * smallest + 1};
  }
};

/// A ledger whose cost is mostly a step function on each link, with a part that depends on whole
/// paths. Such a model gets its router from `PathRouter`, and its moves from `Rerouting`.
template <class E>
concept StepwiseEvaluator =
    CostEvaluator<E> && std::constructible_from<typename E::PathEvaluator, const E&> &&
    requires(E evaluator, const E view, typename E::PathEvaluator path_evaluator,
             typename E::Route route, LinkId link, DemandId demand, Amount amount,
             Connection connection) {
      { view.graph() } -> std::same_as<const Graph&>;
      { view.protection() } -> std::same_as<Protection>;
      { view.router_options() } -> std::same_as<const RouterOptions&>;
      { view.reach() } -> std::same_as<const Reach*>;  // Null if there is no limit.
      { view.request(demand) } -> std::same_as<Request>;
      // Adds an amount along a route, or takes it off.
      evaluator.shift(route, amount);

      { view.marginal_cost(link, demand, amount) } -> std::same_as<MarginalCost>;
      // The link's price per unit, if its equipment were well filled.
      { view.amortised_cost(link, demand) } -> std::same_as<CostEstimate>;
      // A link's likely share of `path_cost`, for searches that see only links.
      { view.path_cost_share(link, demand) } -> std::same_as<CostEstimate>;
      // The units of a demand that must leave a link before it saves a step.
      { view.surplus(link, demand) } -> std::same_as<Amount>;
      { view.link_cost(link) } -> std::same_as<Money>;
      { view.annealing_params() } -> std::same_as<AnnealingParams>;

      // A `PathEvaluator` is one thread's scratch memory. This is what a unit costs on a way beyond
      // its links, whatever else is routed.
      { path_evaluator.path_cost(view, demand, connection) } -> std::same_as<CostEstimate>;
      // Corrects the sum of a way's offers for what its links share, such as their nodes.
      {
        path_evaluator.correct(view, demand, connection, amount, CostEstimate())
      } -> std::same_as<CostEstimate>;
      // Fills in what a route holds besides its paths, such as regenerators.
      path_evaluator.complete(view, route);
    };

/// The last step of a link's price, where steps are all alike.
struct CostStep {
  Amount size = 1;
  Amount top = 0;  ///< The load on it: 1 to `size`, or 0 if the link has none.
  CostEstimate price = 0;

  /// What the link is let off while the step is a ramp, which reaches the whole price after this
  /// share of its size.
  [[nodiscard]] CostEstimate discount(double smoothing_width) const {
    const double run = smoothing_width * static_cast<double>(size);
    return top == 0 || static_cast<double>(top) >= run
               ? 0
               : price * (1 - static_cast<double>(top) / run);
  }
  [[nodiscard]] CostStep with(Amount more) const {
    return {size, top + more <= size ? top + more : (top + more - 1) % size + 1, price};
  }
};

/// A `StepwiseEvaluator` with such steps. A demand's unit takes up its `width` of them.
template <class E>
concept HasUniformSteps = requires(const E evaluator, LinkId link, DemandId demand) {
  { evaluator.last_step(link) } -> std::same_as<CostStep>;
  { evaluator.width(demand) } -> std::same_as<Amount>;
};

/// A `StepwiseEvaluator` with savings that need several routes at once. While steps are ramps, the
/// search credits the progress towards them.
template <class E>
concept HasPartialSavings =
    requires(const E evaluator, DemandId demand, Connection connection, Amount amount) {
      { evaluator.partial_saving() } -> std::same_as<CostEstimate>;
      { evaluator.added_partial_saving(demand, connection, amount) } -> std::same_as<CostEstimate>;
    };

/// A link's offer, where steps are ramps.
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

/// A fitter for routes that are only paths, and cost only what their links offer.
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

/// The weight of a link to a path search. It is at least 1, and any path's sum stays in range.
inline Weight weigh(CostEstimate price, const Graph& graph) {
  if (std::isinf(price)) return kClosed;
  const auto most =
      static_cast<CostEstimate>(kClosed) / 4 / static_cast<CostEstimate>(graph.node_count() + 1);
  return static_cast<Weight>(std::clamp(price, 1.0, most));
}

/// All that an amount would add on a way.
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

/// The router of a `StepwiseEvaluator`. It serves every copy of the ledger that it was made from.
///
/// It takes the lightest way by the links' offers. If the ledger has `candidates_to_price`, or the
/// lightest does not fit as a whole, it takes the cheapest of several.
template <class E>
class PathRouter {
 public:
  using Route = typename E::Route;

  explicit PathRouter(const E& evaluator)
      : finder_(evaluator.graph(), evaluator.protection(), evaluator.router_options().pairs,
                evaluator.reach()),
        path_evaluator_(evaluator),
        weights_(evaluator.graph().link_count()) {}

  bool cheapest(const E& evaluator, DemandId demand, Amount amount, Route& route) {
    amount = largest_share(amount, [&](Amount share) { return find(evaluator, demand, share); });
    if (amount > 0) adopt(evaluator, demand, amount, connection_, route);
    return amount > 0;
  }

  std::vector<Route> alternatives(const E& evaluator, DemandId demand, Amount amount,
                                  std::size_t k) {
    std::vector<Route> routes(1);
    if (!cheapest(evaluator, demand, amount, routes[0])) return {};
    amount = routes[0].amount;
    reweigh(evaluator, demand, amount);
    for (const Connection& connection :
         finder_.alternatives(evaluator.request(demand), weights_, k)) {
      if (routes.size() < k && connection != connection_ &&
          !std::isinf(price(evaluator, demand, amount, connection)))
        adopt(evaluator, demand, amount, connection, routes.emplace_back());
    }
    return routes;
  }

 private:
  bool find(const E& evaluator, DemandId demand, Amount amount) {
    constexpr std::size_t kCandidatesAroundALimit = 8;
    reweigh(evaluator, demand, amount);
    if (!finder_.find(evaluator.request(demand), weights_, connection_,
                      ReachFinder::kUsualPatience))
      return false;
    CostEstimate least = price(evaluator, demand, amount, connection_);
    std::size_t connections = std::isinf(least) ? kCandidatesAroundALimit : 1;
    if constexpr (requires { evaluator.candidates_to_price(); }) {
      if (evaluator.router_options().metric == RoutingMetric::marginal)
        connections = evaluator.candidates_to_price();
    }
    if (connections == 1) return !std::isinf(least);
    for (Connection& connection :
         finder_.alternatives(evaluator.request(demand), weights_, connections)) {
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

  void adopt(const E& evaluator, DemandId demand, Amount amount, const Connection& connection,
             Route& route) {
    route.demand = demand;
    route.amount = amount;
    route.path = connection.path;
    route.backup = connection.backup;
    path_evaluator_.complete(evaluator, route);
  }

  void reweigh(const E& evaluator, DemandId demand, Amount amount) {
    // Of two ways that add nothing, the one that uses up less room is better.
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
    if (evaluator.protection() == Protection::none && !request.pinned_path.empty()) {
      std::ranges::for_each(request.pinned_path, weigh_link);
    } else {
      for (const LinkId link : weights_.ids()) weigh_link(link);
    }
  }

  ReachFinder finder_;
  typename E::PathEvaluator path_evaluator_;
  Weights weights_;
  Connection connection_;
};

}  // namespace wdmplan
