#include "heuristics/models/line/solve.hpp"

#include "cost/models/line/bill.hpp"
#include "cost/obstacle.hpp"
#include "graph/batch_shortest_paths.hpp"
#include "heuristics/construct/constructive.hpp"
#include "heuristics/models/line/lower_bound.hpp"
#include "heuristics/models/line/workspace.hpp"

namespace wdmplan::line {
namespace {

/// Gives routes the regenerators that a ledger would, one after the other.
template <class Routes>
std::vector<Route> regenerate(Ledger ledger, const Routes& plain) {
  Ledger::Fitter fitter(ledger);
  std::vector<Route> routes;
  routes.reserve(plain.size());
  for (const wdmplan::Route& route : plain) {
    fitter.complete(ledger, routes.emplace_back(Route{route}));
    ledger.add(routes.back());
  }
  return routes;
}

/// The given routes that avoid unusable links, and the cheapest ways at long-run rates for the
/// rest.
std::vector<wdmplan::Route> first_routes(const Ledger& empty, std::vector<wdmplan::Route> routes) {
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
      const Quote rate = empty.rate(link, any) + empty.wear(link, any);
      weights.push_back(problem.is_usable(link) ? weigh(rate, problem.graph()) : kClosed);
    }
    for_each_lightest(problem.graph(), problem.protection(), requests, weights,
                      [&](std::size_t i, Weight weight, Connection& way) {
                        if (weight < kClosed)
                          wdmplan::Route::way(routes[first + i]) = std::tie(way.path, way.backup);
                      });
  }
  std::erase_if(routes, [](const wdmplan::Route& route) { return route.path.empty(); });
  return routes;
}

class Solver {
 public:
  Solver(const Problem& problem, const Settings& settings, const Control& control)
      : problem_(problem), settings_(settings), control_(control), groundwork_(problem) {}

  Solution<Blueprint> run(LineDesign design) && {
    design == LineDesign::joint ? design_jointly() : follow_the_paper();
    std::ranges::stable_sort(solution_.plan.routes, {}, &Route::demand);
    PerLink<Amount> room;
    for (const LinkId link : problem_.graph().links())
      room.push_back(problem_.is_usable(link) ? 1 : 0);
    solution_.unrouted = explain_unrouted(
        problem_.network(), problem_.graph(), problem_.protection(), problem_.demands(),
        missing_amounts(problem_.demands(), solution_.plan.routes), room,
        {"no usable route", "unusable"});
    return std::move(solution_);
  }

 private:
  void design_jointly() {
    const Lines& lines = problem_.is_opaque() ? groundwork_.per_link : groundwork_.long_reach;
    const Ledger empty(problem_, lines, Placement::cheapest);
    if (!is_constructive(settings_.algorithm)) {
      const auto* start = std::any_cast<Blueprint>(&settings_.start_details);
      solution_.plan = start != nullptr
                           ? search(resume(empty, *start), true, control_)
                           : search(fit_huts(empty, first_routes(empty, settings_.start)),
                                    !settings_.start.empty(), control_);
      return;
    }
    // The huts are fitted to the routes afterwards, from both ends of the ladders.
    constexpr double kShareForRoutes = 0.9;
    const std::vector<Route> routes =
        build(problem_, lines, Placement::cheapest, control_.with_share_of_time(kShareForRoutes));
    auto dense = fit_huts(empty, routes).take_best();
    auto sparse =
        fit_huts({problem_, groundwork_.per_link, Placement::cheapest}, routes).take_best();
    solution_.plan = std::move((sparse.score < dense.score ? sparse : dense).blueprint);
  }

  void follow_the_paper() {
    const Problem opaque = problem_.as_opaque();
    const Control control = problem_.is_opaque() ? control_ : control_.without_costs();
    const Ledger empty(opaque, groundwork_.per_link, Placement::latest);
    const std::vector<Route> routes =
        is_constructive(settings_.algorithm)
            ? build(opaque, groundwork_.per_link, Placement::latest, control)
            : search({groundwork_, empty, regenerate(empty, first_routes(empty, settings_.start))},
                     !settings_.start.empty(), control)
                  .routes;
    solution_.plan =
        make_blueprint(regenerate({problem_, groundwork_.per_link, Placement::latest}, routes),
                       groundwork_.per_link);
  }

  std::vector<Route> build(const Problem& problem, const Lines& lines, Placement placement,
                           const Control& control) {
    const auto make_ledger = [&](const Pricing& pricing) {
      return Ledger(problem, lines, placement, pricing);
    };
    const std::size_t k = default_k(problem.graph().node_count(), problem.protection());
    return construct(make_ledger, k, settings_, control, solution_.notes).routes;
  }

  template <class Routes>
  [[nodiscard]] LineWorkspace fit_huts(const Ledger& empty, const Routes& routes) const {
    LineWorkspace space(groundwork_, empty, regenerate(empty, routes));
    space.descend(control_);
    return space;
  }

  [[nodiscard]] LineWorkspace resume(Ledger empty, const Blueprint& start) const {
    const Lines lines = lines_of(problem_, start);
    for (const LinkId link : lines.ids()) {
      if (lines[link]) empty.set_line(link, lines[link]);
    }
    return {groundwork_, std::move(empty), start.routes};
  }

  Blueprint search(LineWorkspace space, bool is_mature, const Control& control) {
    const auto make_bound = [this] {
      return std::make_unique<LowerBound>(problem_, groundwork_.rates, groundwork_.ladders);
    };
    auto result = anneal(std::move(space), is_mature, make_bound, settings_, control);
    solution_.lower_bound = result.lower_bound;
    return std::move(result.best.blueprint);
  }

  const Problem& problem_;
  const Settings& settings_;
  const Control& control_;
  Groundwork groundwork_;
  Solution<Blueprint> solution_;
};

}  // namespace

Solution<Blueprint> solve(const Problem& problem, LineDesign design, const Settings& settings,
                          const Control& control) {
  return Solver(problem, settings, control).run(design);
}

Blueprint design_per_link(const Problem& problem, std::span<const wdmplan::Route> routes) {
  const Lines lines = per_link_lines(problem, build_ladders(problem));
  return make_blueprint(regenerate({problem, lines, Placement::latest}, routes), lines);
}

}  // namespace wdmplan::line
