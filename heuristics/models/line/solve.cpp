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

/// Returns start routes for the search: those of `routes` that avoid unusable links, and shortest
/// routes at amortised per-wavelength costs for the remaining traffic.
std::vector<wdmplan::Route> start_routes(const Evaluator& empty, std::vector<wdmplan::Route> routes,
                                         const Control& control) {
  const Problem& problem = empty.problem();
  std::erase_if(routes, [&](const wdmplan::Route& route) {
    const auto is_usable = [&](LinkId link) { return problem.is_usable(link); };
    return !std::ranges::all_of(route.path, is_usable) ||
           !std::ranges::all_of(route.backup, is_usable);
  });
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

/// Runs one design method on one problem, and explains any demand that it leaves unrouted.
class Solver {
 public:
  Solver(const Problem& problem, const Settings& settings, const Control& control)
      : problem_(problem), settings_(settings), control_(control), precomputed_(problem) {}

  SolveResult<LineSolution> run(LineDesign design) && {
    design == LineDesign::joint ? design_jointly() : design_sequentially();
    std::ranges::stable_sort(result_.solution.routes, {}, &Route::demand);
    PerLink<Amount> room;
    for (const LinkId link : problem_.graph().links())
      room.push_back(problem_.is_usable(link) ? 1 : 0);
    const PerDemand<Amount> missing = missing_amounts(problem_.demands(), result_.solution.routes);
    result_.unrouted = control_.was_cut_off() ? list_untried(missing)
                                              : explain_unrouted(problem_, missing, room,
                                                                 {"no usable route", "unusable"});
    return std::move(result_);
  }

 private:
  /// Optimises routes, placements and regenerators together.
  void design_jointly() {
    const AmplifierPlacements& placements =
        problem_.is_opaque() ? precomputed_.per_link : precomputed_.long_reach;
    const Evaluator empty(problem_, placements, RegeneratorRule::cheapest);
    if (!is_constructive(settings_.algorithm)) {
      const auto* start = std::any_cast<LineSolution>(&settings_.start_details);
      result_.solution =
          start != nullptr ? search(resume(empty, *start), true, control_)
                           : search(fit_huts(empty, start_routes(empty, settings_.start, control_)),
                                    !settings_.start.empty(), control_);
      return;
    }
    // Build the routes first. Then fit the placements to them twice, from a dense and from a sparse
    // start, and keep the better result.
    constexpr double kShareForRoutes = 0.9;
    const std::vector<Route> routes =
        construct_routes(problem_, placements, RegeneratorRule::cheapest,
                         control_.with_share_of_time(kShareForRoutes));
    auto dense = fit_huts(empty, routes).take_best();
    auto sparse =
        fit_huts({problem_, precomputed_.per_link, RegeneratorRule::cheapest}, routes).take_best();
    result_.solution = std::move((sparse.score < dense.score ? sparse : dense).solution);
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
            : search({precomputed_, empty,
                      with_regenerators(empty, start_routes(empty, settings_.start, control_))},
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
  template <class Routes>
  [[nodiscard]] LineNeighbourhood fit_huts(const Evaluator& empty, const Routes& routes) const {
    LineNeighbourhood neighbourhood(precomputed_, empty,
                                    with_regenerators(empty, routes, control_));
    neighbourhood.descend(control_);
    return neighbourhood;
  }

  /// Returns a search state with the routes and placements of an earlier solution.
  [[nodiscard]] LineNeighbourhood resume(Evaluator empty, const LineSolution& start) const {
    const AmplifierPlacements placements = placements_of(problem_, start);
    for (const LinkId link : placements.ids()) {
      if (placements[link]) empty.set_placement(link, placements[link]);
    }
    return {precomputed_, std::move(empty), start.routes};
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
