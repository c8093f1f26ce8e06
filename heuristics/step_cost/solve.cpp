#include "heuristics/step_cost/solve.hpp"

#include <algorithm>

#include "cost/obstacle.hpp"
#include "cost/step_cost/bill.hpp"
#include "cost/step_cost/ledger.hpp"
#include "heuristics/constructive.hpp"

namespace wdmplan::step_cost {
namespace {

/// What the routes lack of each demand, and why.
std::vector<Unrouted> find_unrouted(const Problem& problem, const std::vector<Route>& routes) {
  const PerDemand<Demand>& demands = problem.demands();
  PerDemand<Amount> routed(demands.size());
  for (const Route& route : routes) routed[route.demand] += route.amount;
  PerLink<Amount> room = link_loads(problem.graph(), routes);
  for (Amount& load : room) load = problem.link_capacity() - load;

  ObstacleFinder obstacles(problem.network(), problem.graph(), problem.protection(), room);
  std::vector<Unrouted> unrouted;
  for (const DemandId id : demands.ids()) {
    const Amount missing = demands[id].amount - routed[id];
    if (missing > 0) unrouted.push_back({id, missing, obstacles.explain(demands[id])});
  }
  return unrouted;
}

}  // namespace

Solution solve(const Problem& problem, const Settings& settings, const Control& control) {
  Solution solution;
  const auto make_ledger = [&problem](const Pricing& pricing) { return Ledger(problem, pricing); };
  const std::size_t k = default_k(problem.graph().node_count(), problem.protection());
  Routing<Route> routing = construct(make_ledger, k, settings, control, solution.notes);

  std::ranges::stable_sort(routing.routes, {}, &Route::demand);
  if (!routing.score.is_complete()) solution.unrouted = find_unrouted(problem, routing.routes);
  solution.routes = std::move(routing.routes);
  solution.cost = routing.score.cost;
  return solution;
}

}  // namespace wdmplan::step_cost
