// Solves the `step-cost` model, which routes demands and buys whole fibers and modules on links. It
// runs either simulated annealing over link capacities, alongside a Lagrangian lower bound, or a
// constructive heuristic, and then explains any traffic that is left unrouted.

#include "heuristics/models/step_cost/solve.hpp"

#include <algorithm>

#include "cost/models/step_cost/bill.hpp"
#include "cost/models/step_cost/evaluator.hpp"
#include "cost/unrouted_diagnosis.hpp"
#include "heuristics/anneal/annealer.hpp"
#include "heuristics/bound/lower_bound.hpp"
#include "heuristics/capacity_search/chain.hpp"
#include "heuristics/construct/constructive.hpp"

namespace wdmplan::step_cost {
namespace {

/// Returns the amount of each demand that the routes leave unrouted, with the reason.
std::vector<Unrouted> find_unrouted(const Problem& problem, const std::vector<Route>& routes,
                                    const Control& control) {
  const PerDemand<Amount> missing = missing_amounts(problem.demands(), routes);
  if (control.was_cut_off()) return list_untried(missing);
  PerLink<Amount> room = link_loads(problem.graph(), routes);
  for (const LinkId link : room.ids()) room[link] = problem.link_capacity(link) - room[link];
  return explain_unrouted(problem, missing, room);
}

/// Returns a cautious estimate of the time that `find_unrouted` takes to trace one path for each
/// unrouted demand.
Control::Clock::duration time_to_explain(const Problem& problem, Amount unrouted) {
  constexpr std::chrono::nanoseconds kPerHop(400);
  const auto hops = static_cast<std::int64_t>(std::sqrt(problem.graph().node_count()));
  return std::min<Amount>(unrouted, std::ssize(problem.demands())) * hops * kPerHop;
}

/// Builds a first plan and anneals it. Returns the best plan found and the lower bound.
SearchResult<Routing<Route>> search(const Problem& problem, const Settings& settings,
                                    Control control) {
  const HopBounds hops(problem.graph());
  const Control::Clock::time_point start = Control::Clock::now();
  CapacityChain first(problem, hops, control, settings.start);
  // The last pass has a cutoff of its own, as the demands that it leaves out were tried in this
  // one.
  const bool was_cut_off = control.was_cut_off();
  Cutoff later;
  if (control.cutoff != nullptr) {
    later.time = control.cutoff->time.load();
    control.cutoff = &later;
  }
  // If the plan may stay incomplete, reserve time for the final routing pass and the explanation.
  if (const Amount unrouted = first.best_score().unrouted; unrouted > 0 && control.deadline) {
    *control.deadline -= Control::Clock::now() - start + time_to_explain(problem, unrouted);
  }
  Amount given = 0;
  for (const Route& route : settings.start) given += route.amount;
  const bool is_warm_start =
      first.best_score().is_complete() && given > problem.total_amount() * 9 / 10;
  const auto make_bound = [&](const Control& /*control*/) {
    return problem.prices_nodes() ? nullptr : std::make_unique<LowerBound>(problem, hops);
  };
  auto annealed = Annealer<CapacityChain, LowerBound>(std::move(first), is_warm_start, make_bound,
                                                      settings, control)
                      .run();

  // The last moves may have freed capacity, so try the unrouted demands once more.
  if (!annealed.best.score.is_complete() && !was_cut_off) {
    annealed.best = CapacityChain(problem, hops, control, annealed.best.routes).take_best();
  }
  return annealed;
}

}  // namespace

SolveResult<Routing<Route>> solve(const Problem& problem, const Settings& settings,
                                  const Control& control) {
  SolveResult<Routing<Route>> result;
  Routing<Route>& routing = result.solution;
  if (settings.algorithm == Algorithm::search) {
    SearchResult<Routing<Route>> annealed = search(problem, settings, control);
    routing = std::move(annealed.best);
    result.lower_bound = annealed.lower_bound;
  } else {
    const auto make_evaluator = [&problem](const RouterOptions& router_options) {
      return Evaluator(problem, router_options);
    };
    const std::size_t k = default_k(problem.graph().node_count(), problem.protection());
    routing = construct(make_evaluator, k, settings, control, result.notes);
    std::ranges::stable_sort(routing.routes, {}, &Route::demand);
  }

  if (!routing.score.is_complete())
    result.unrouted = find_unrouted(problem, routing.routes, control);
  return result;
}

}  // namespace wdmplan::step_cost
