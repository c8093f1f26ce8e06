// Solves the `line` model, which chooses routes, regenerators and amplifier placements (the huts
// along each link that get amplifiers). The joint design optimises all three together; the per-link
// design of Birkan et al. (2005) fixes the placements first. Either uses a constructive heuristic
// or simulated annealing. Opaque traffic is converted at every node.

#include "heuristics/models/line/solve.hpp"

#include "cost/models/line/bill.hpp"
#include "cost/unrouted_diagnosis.hpp"
#include "graph/batch_shortest_paths.hpp"
#include "heuristics/construct/constructive.hpp"
#include "heuristics/models/line/lower_bound.hpp"
#include "heuristics/models/line/neighbourhood.hpp"
#include "heuristics/route_search/first_routes.hpp"

namespace wdmplan::line {
namespace {

/// Returns the routes with regenerators, placed route by route under the evaluator's rule. If that
/// takes too much of the time, the remaining ones stand as late as possible, which is quicker.
template <class Routes>
std::vector<Route> with_regenerators(Evaluator evaluator, const Routes& plain,
                                     const Control& control = {}) {
  constexpr double kMostShareOfTime = 0.1;
  const Control careful = control.with_share_of_time(kMostShareOfTime);
  RegeneratorPlacer placer(evaluator.problem());
  Evaluator::PathEvaluator path_evaluator(evaluator);
  std::vector<Route> routes;
  routes.reserve(plain.size());
  for (const wdmplan::Route& route : plain) {
    const std::size_t work = routes.size() * evaluator.graph().link_count();
    Route& added = routes.emplace_back(Route{route});
    if (!careful.is_late(work)) {
      path_evaluator.complete(evaluator, added);
      evaluator.add(added);
      continue;
    }
    placer.lay_out(evaluator.placements(), added.demand, added.path);
    placer.latest(added.regenerators);
    placer.lay_out(evaluator.placements(), added.demand, added.backup);
    placer.latest(added.backup_regenerators);
  }
  return routes;
}

/// Returns the given routes, and shortest routes at amortised per-wavelength costs for the
/// remaining traffic. It routes each demand as if there were no other.
std::vector<wdmplan::Route> add_shortest_routes(const Evaluator& empty,
                                                std::vector<wdmplan::Route> routes,
                                                const Control& control) {
  const Problem& problem = empty.problem();
  const PerDemand<Amount> missing = missing_amounts(problem.demands(), routes);

  for (const bool is_opaque : {false, true}) {
    const std::size_t first = routes.size();
    std::vector<Request> requests;
    for (const DemandId id : missing.ids()) {
      if (missing[id] == 0 || problem.is_opaque(id) != is_opaque) continue;
      routes.push_back({id, missing[id]});
      requests.push_back(empty.request(id));
    }
    if (requests.empty()) continue;
    Weights weights;
    for (const LinkId link : problem.graph().links()) {
      const DemandId any = routes[first].demand;
      const CostEstimate rate = empty.amortised_cost(link, any) + empty.path_cost_share(link, any);
      weights.push_back(problem.is_usable(link) ? weigh(rate, problem.graph()) : kClosed);
    }
    batch_shortest_paths(
        problem.graph(), requests, weights,
        [&](std::size_t i, Weight weight, Connection& connection) {
          if (weight < kClosed)
            wdmplan::Route::connection_of(routes[first + i]) =
                std::tie(connection.path, connection.backup);
        },
        {}, std::bind_front(&Control::is_cut_off, &control));
  }
  std::erase_if(routes, [](const wdmplan::Route& route) { return route.path.empty(); });
  return routes;
}

/// Returns whether the first routes must be chosen one after another: where they can block each
/// other, where a given route may be a part that cannot stand alone, or where the first on a link
/// pays for all.
bool needs_routing_in_turn(const Problem& problem) {
  const auto has_terms = [](const Link& link) {
    return link.max_fibers > 0 || link.setup_price > 0;
  };
  const auto has_joint_rule = [](const Demand& demand) {
    return !demand.service->may_split || !demand.service->diverse.empty();
  };
  return std::ranges::any_of(problem.network().links, has_terms) ||
         std::ranges::any_of(problem.demands(), has_joint_rule);
}

/// Returns start routes for the search: those of `given` that the problem allows, and new ones for
/// the remaining traffic.
std::vector<Route> start_routes(const Evaluator& empty, std::vector<wdmplan::Route> given,
                                const Control& control) {
  const Problem& problem = empty.problem();
  std::erase_if(given, [&](const wdmplan::Route& route) {
    const auto is_allowed = [&](Role role, const Path& path) {
      return path.empty() ||
             (std::ranges::all_of(path, [&](LinkId link) { return problem.is_usable(link); }) &&
              problem.request(route.demand).allows(problem.graph(), role, path));
    };
    return !is_allowed(Role::working, route.path) || !is_allowed(Role::backup, route.backup);
  });
  if (needs_routing_in_turn(problem)) return FirstRoutes(empty, control).build(given);
  return with_regenerators(empty, add_shortest_routes(empty, std::move(given), control), control);
}

/// Gives all parts of each unsplittable demand the regenerators of its first part, because the
/// search moves such a demand as one flow. The integer program may regenerate them at different
/// sites.
std::vector<Route> with_whole_demands(const Problem& problem, std::vector<Route> routes) {
  PerDemand<const Route*> first(problem.demands().size());
  for (Route& route : routes) {
    if (problem.demands()[route.demand].service->may_split) continue;
    if (first[route.demand] == nullptr) {
      first[route.demand] = &route;
    } else {
      Route::connection_of(route) = Route::connection_of(*first[route.demand]);
    }
  }
  return routes;
}

/// Returns the spare capacity of each link under the routes, for explaining what is unrouted.
PerLink<Amount> room_left(const Problem& problem, std::span<const Route> routes) {
  PerLink<Amount> room(problem.graph().link_count());
  for (const LinkId link : room.ids())
    room[link] = problem.is_usable(link) ? problem.load_limit(link) : kUnusableLink;
  for (const Route& route : routes)
    for_each_link(route, [&](LinkId link) { room[link] -= route.amount; });
  return room;
}

/// Runs one design method on one problem, and explains any demand that it leaves unrouted.
class Solver {
 public:
  Solver(const Problem& problem, const Settings& settings, const Control& control)
      : problem_(problem), settings_(settings), control_(control), precomputed_(problem) {}

  SolveResult<LineSolution> run(LineDesign design) && {
    design == LineDesign::joint ? design_jointly() : design_sequentially();
    std::ranges::stable_sort(result_.solution.routes, {}, &Route::demand);
    const PerDemand<Amount> missing = missing_amounts(problem_.demands(), result_.solution.routes);
    result_.unrouted =
        control_.was_cut_off()
            ? list_untried(missing)
            : explain_unrouted(problem_, missing, room_left(problem_, result_.solution.routes));
    return std::move(result_);
  }

 private:
  /// Optimises routes, placements and regenerators together.
  void design_jointly() {
    const AmplifierPlacements& placements =
        problem_.is_opaque() ? precomputed_.per_link : precomputed_.long_reach;
    const Evaluator empty(problem_, placements, RegeneratorRule::cheapest);
    if (!is_constructive(settings_.algorithm)) {
      result_.solution = search_jointly(empty);
      return;
    }
    // Build the routes first. Then fit the placements to them twice, from a dense and from a sparse
    // start, and keep the better result.
    constexpr double kShareForRoutes = 0.9;
    std::vector<Route> routes = construct_routes(problem_, placements, RegeneratorRule::cheapest,
                                                 control_.with_share_of_time(kShareForRoutes));
    if (is_too_late_for(routes)) {
      result_.solution = make_solution(std::move(routes), placements);
      return;
    }
    const auto fit_from = [&](const Evaluator& start) {
      return fit_huts(start, with_regenerators(start, routes, control_)).take_best();
    };
    auto dense = fit_from(empty);
    auto sparse = fit_from({problem_, precomputed_.per_link, RegeneratorRule::cheapest});
    result_.solution = std::move((sparse.score < dense.score ? sparse : dense).solution);
  }

  /// Runs the search from an earlier solution, from its routes alone, or from nothing.
  LineSolution search_jointly(const Evaluator& empty) {
    const auto* start = std::any_cast<LineSolution>(&settings_.start_details);
    if (start != nullptr && !problem_.has_kept_regenerators())
      return search(resume(empty, *start), true, control_);
    std::vector<Route> routes = start_routes(empty, settings_.start, control_);
    if (is_too_late_for(routes)) return make_solution(std::move(routes), empty.placements());
    LineNeighbourhood neighbourhood = fit_huts(empty, routes);
    routes.clear();  // The search has its own copy.
    return search(std::move(neighbourhood), !settings_.start.empty(), control_);
  }

  /// Returns whether the run must stop, and a search state for these routes would take a while to
  /// build.
  [[nodiscard]] bool is_too_late_for(std::span<const Route> routes) const {
    std::size_t hops = 0;
    for (const Route& route : routes) hops += route.path.size() + route.backup.size();
    return control_.is_late(hops);
  }

  /// Fixes each link's placement, routes all traffic at opaque prices, and then regenerates each
  /// path as late as possible.
  void design_sequentially() {
    const Problem opaque = problem_.as_opaque();
    const Control control = problem_.is_opaque() ? control_ : control_.without_costs();
    const Evaluator empty(opaque, precomputed_.per_link, RegeneratorRule::latest);
    const std::vector<Route> routes =
        is_constructive(settings_.algorithm)
            ? construct_routes(opaque, precomputed_.per_link, RegeneratorRule::latest, control)
            : search({precomputed_, empty, start_routes(empty, settings_.start, control_)},
                     !settings_.start.empty(), control)
                  .routes;
    result_.solution = make_solution(
        with_regenerators({problem_, precomputed_.per_link, RegeneratorRule::latest}, routes),
        precomputed_.per_link);
  }

  /// Returns the routes of the chosen constructive heuristic under fixed placements.
  std::vector<Route> construct_routes(const Problem& problem, const AmplifierPlacements& placements,
                                      RegeneratorRule regenerator_rule, const Control& control) {
    const auto make_evaluator = [&](const RouterOptions& router_options) {
      return Evaluator(problem, placements, regenerator_rule, router_options);
    };
    const std::size_t k = default_k(problem.graph().node_count(), problem.protection());
    return construct(make_evaluator, k, settings_, control, result_.notes).routes;
  }

  /// Returns a search state with the given routes, and placements improved by local descent.
  [[nodiscard]] LineNeighbourhood fit_huts(const Evaluator& empty,
                                           std::span<const Route> routes) const {
    LineNeighbourhood neighbourhood(precomputed_, empty, routes);
    neighbourhood.descend(control_);
    return neighbourhood;
  }

  /// Returns a search state with the routes and placements of an earlier solution.
  [[nodiscard]] LineNeighbourhood resume(Evaluator empty, const LineSolution& start) const {
    const AmplifierPlacements placements = placements_of(problem_, start);
    for (const LinkId link : placements.ids()) {
      if (placements[link]) empty.set_placement(link, placements[link]);
    }
    return {precomputed_, std::move(empty), with_whole_demands(problem_, start.routes)};
  }

  /// Runs simulated annealing from the given state, and records the lower bound.
  LineSolution search(LineNeighbourhood neighbourhood, bool is_warm_start, const Control& control) {
    const auto make_bound = [this](const Control& /*control*/) {
      return std::make_unique<LowerBound>(problem_, precomputed_.rates,
                                          precomputed_.placement_candidates);
    };
    const Params params = search_params(problem_, neighbourhood.evaluator().placements());
    auto annealed =
        anneal(std::move(neighbourhood), params, is_warm_start, make_bound, settings_, control);
    result_.lower_bound = annealed.lower_bound;
    return std::move(annealed.best.solution);
  }

  const Problem& problem_;
  const Settings& settings_;
  const Control& control_;
  Precomputed precomputed_;
  SolveResult<LineSolution> result_;
};

}  // namespace

SolveResult<LineSolution> solve(const Problem& problem, LineDesign design, const Settings& settings,
                                const Control& control) {
  return Solver(problem, settings, control).run(design);
}

LineSolution design_per_link(const Problem& problem, std::span<const wdmplan::Route> routes) {
  const AmplifierPlacements placements =
      per_link_placements(problem, list_placement_candidates(problem));
  return make_solution(with_regenerators({problem, placements, RegeneratorRule::latest}, routes),
                       placements);
}

}  // namespace wdmplan::line
