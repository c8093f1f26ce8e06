#pragma once

#include <tuple>

#include "cost/path_router.hpp"
#include "graph/shared_search.hpp"
#include "heuristics/anneal/incumbent.hpp"
#include "heuristics/construct/greedy.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// An evaluator whose demands fall into a few classes, such as bit rates, that do not share
/// equipment. A link that has room for one class may have none for another.
template <class E>
concept HasTrafficClasses = requires(const E evaluator, DemandId demand) {
  { evaluator.traffic_class(demand) } -> std::same_as<std::size_t>;
};

/// Builds the routes from which the route search starts, within the time that it is given.
///
/// It runs Greedy, which prices every link anew for every demand. If that would take too much of
/// the time, the remaining demands get a quick pass: they share one set of link weights, which is
/// updated only where a route is added, and those of one node share a shortest-path tree.
template <StepwiseEvaluator E>
class FirstRoutes {
 public:
  using Route = typename E::Route;

  /// `known` is empty, or has a connection for each demand that the quick pass takes unsearched.
  FirstRoutes(E empty, const Control& control, std::span<const Connection> known = {})
      : evaluator_(std::move(empty)),
        control_(control),
        known_(known),
        router_(evaluator_),
        path_evaluator_(evaluator_),
        routed_(evaluator_.demand_count()) {}

  /// Keeps the given routes as far as they fit, and routes the remaining traffic. Demands with the
  /// most pinned paths go first, as they have the least choice.
  std::vector<Route> build(std::span<const wdmplan::Route> given = {}) && {
    for (const DemandId id : demands_with_pins(evaluator_, 2)) route_if_live(id);
    for (const DemandId id : demands_with_pins(evaluator_, 1)) route_if_live(id);
    for (const wdmplan::Route& route : given) {
      const Amount lack = missing(route.demand);
      try_add(route.demand,
              evaluator_.request(route.demand).may_split ? std::min(route.amount, lack) : lack,
              {route.path, route.backup});
    }
    if constexpr (KeepsDiversity<E>) evaluator_.reserve_diverse_paths();
    std::vector<DemandId> pending;
    for (const int pins : {2, 1, 0}) {
      for (const DemandId id : demands_with_pins(evaluator_, pins)) {
        if (missing(id) > 0) pending.push_back(id);
      }
    }
    route_while_on_schedule(pending);
    if (known_.empty()) {
      search_with_shared_weights(pending);
    } else {
      for (const DemandId id : pending) try_add(id, missing(id), known_[id.index()]);
    }
    std::erase_if(pending, [this](DemandId id) { return missing(id) == 0; });

    // What is left needs a detour or a split. The search goes on trying after this.
    const Control retries = control_.with_share_of_time(kShareForGreedy);
    for (std::size_t i = 0;
         i < pending.size() && !retries.is_late(work_of(i)) && !control_.was_cut_off(); ++i)
      route_greedily(pending[i]);
    return std::move(routes_);
  }

 private:
  /// Of the time that is left. Beyond it, the search makes better use of the time than Greedy.
  static constexpr double kShareForGreedy = 0.25;
  /// The weight of a link's marginal cost in the quick pass, beside its amortised cost.
  static constexpr double kMarginalWeight = 0.3;

  /// The link weights of one traffic class, for a demand of its mean amount.
  struct SharedWeights {
    DemandId example;
    Amount amount = 0;
    Amount demands = 0;
    Weights weights;
    ChangeList<LinkId> changed;
    bool is_stale = true;  ///< Any link may have changed, as all at a full node do.
  };

  [[nodiscard]] const Graph& graph() const { return evaluator_.graph(); }
  [[nodiscard]] Amount missing(DemandId id) const { return evaluator_.amount(id) - routed_[id]; }
  [[nodiscard]] std::size_t work_of(std::size_t demands) const {
    return demands * graph().link_count();
  }
  [[nodiscard]] std::size_t class_of(DemandId id) const {
    if constexpr (HasTrafficClasses<E>) return evaluator_.traffic_class(id);
    return 0;
  }

  /// Adds a route and returns true, unless it is infeasible.
  bool try_add(DemandId id, Amount amount, const Connection& connection) {
    if (amount == 0 || connection.path.empty() ||
        evaluator_.request(id).is_barred(connection.path) ||
        std::isinf(cost_of_connection(evaluator_, path_evaluator_, id, amount, connection)))
      return false;
    Route& route =
        routes_.emplace_back(Route{wdmplan::Route{id, amount, connection.path, connection.backup}});
    path_evaluator_.complete(evaluator_, route);
    evaluator_.add(route);
    routed_[id] += amount;
    return true;
  }

  /// Routes live traffic, which comes before even the given routes, as they might take its room.
  void route_if_live(DemandId id) {
    if (evaluator_.request(id).is_live) route_greedily(id);
  }

  void route_greedily(DemandId id) {
    place(evaluator_, router_, id, missing(id), scratch_, [this](const Route& route) {
      routes_.push_back(route);
      routed_[route.demand] += route.amount;
    });
  }

  /// Runs Greedy for as long as it promises to finish in time, and removes the demands it tried.
  void route_while_on_schedule(std::vector<DemandId>& pending) {
    const Control::Clock::time_point start = Control::Clock::now();
    const auto deadline = control_.with_share_of_time(kShareForGreedy).deadline;
    const auto is_behind = [&](std::size_t done) {
      if (work_of(done) <= Control::kLeastWork) return false;
      const double share = static_cast<double>(done) / static_cast<double>(pending.size());
      return control_.interrupted() ||
             (deadline && Control::Clock::now() - start > share * (*deadline - start));
    };
    std::size_t done = 0;
    for (; done < pending.size() && !is_behind(done); ++done) route_greedily(pending[done]);
    pending.erase(pending.begin(), pending.begin() + static_cast<std::ptrdiff_t>(done));
  }

  /// Tries one connection for the whole of each demand. It takes them in groups that share a tree,
  /// and updates the weights between the groups.
  void search_with_shared_weights(std::vector<DemandId> pending) {
    const auto group_of = [this](DemandId id) {
      const Request request = evaluator_.request(id);
      return std::tuple(-request.pin_count(), SharedSearch::root_of(request), class_of(id));
    };
    std::ranges::stable_sort(pending, {}, group_of);
    std::vector<SharedWeights> classes = classes_of(pending);
    SharedSearch search(graph(), evaluator_.router_options().pairs);
    Connection connection;
    for (std::size_t i = 0; i < pending.size() && !control_.is_cut_off(work_of(i)); ++i) {
      const DemandId id = pending[i];
      SharedWeights& shared = classes[class_of(id)];
      const bool starts_group = i == 0 || group_of(id) != group_of(pending[i - 1]);
      if (starts_group) {
        update(shared);
        search.forget_trees();
      }
      if (starts_group || !has_same_request(id, pending[i - 1]))
        search.cheapest(evaluator_.request(id), shared.weights, connection,
                        {.effort = Effort::any()});
      if (!try_add(id, missing(id), connection) && !connection.path.empty()) shared.is_stale = true;
      for_each_link(connection, [&](LinkId link) { shared.changed.note(link); });
    }
  }

  [[nodiscard]] bool has_same_request(DemandId one, DemandId other) const {
    const auto rules = [](const Request& request) {
      return std::tuple(request.from, request.to, request.protection, request.reach,
                        request.constraints, request.pin_count(), request.is_diverse);
    };
    const Request request = evaluator_.request(one);
    return request.pin_count() == 0 && !request.is_diverse &&
           rules(request) == rules(evaluator_.request(other));
  }

  [[nodiscard]] std::vector<SharedWeights> classes_of(std::span<const DemandId> demands) const {
    std::vector<SharedWeights> classes;
    for (const DemandId id : demands) {
      while (classes.size() <= class_of(id))
        classes.push_back({.weights = Weights(graph().link_count()),
                           .changed = ChangeList<LinkId>(graph().link_count())});
      SharedWeights& shared = classes[class_of(id)];
      shared.example = id;
      shared.amount += missing(id);
      ++shared.demands;
    }
    for (SharedWeights& shared : classes) shared.amount /= std::max<Amount>(shared.demands, 1);
    return classes;
  }

  void update(SharedWeights& shared) const {
    if (std::exchange(shared.is_stale, false)) {
      for (const LinkId link : graph().links()) shared.changed.note(link);
    }
    shared.changed.drain([&](LinkId link) { shared.weights[link] = weight_for(shared, link); });
  }

  [[nodiscard]] Weight weight_for(const SharedWeights& shared, LinkId link) const {
    const CostEstimate each = evaluator_.amortised_cost(link, shared.example) +
                              evaluator_.path_cost_share(link, shared.example);
    const CostEstimate marginal =
        evaluator_.marginal_cost(link, shared.example, shared.amount).price;
    return weigh(static_cast<CostEstimate>(shared.amount) * each + kMarginalWeight * marginal,
                 graph());
  }

  E evaluator_;
  const Control& control_;
  std::span<const Connection> known_;
  typename E::Router router_;
  typename E::PathEvaluator path_evaluator_;

  Route scratch_;
  PerDemand<Amount> routed_;
  std::vector<Route> routes_;
};

}  // namespace wdmplan
