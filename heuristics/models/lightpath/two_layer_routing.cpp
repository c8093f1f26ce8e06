// Adds and removes the lightpaths of a two-layer plan, in which traffic rides on lightpaths. To the
// optical layer, each pair of nodes is one demand, whose amount is a number of lightpaths.

#include "heuristics/models/lightpath/two_layer_routing.hpp"

#include "heuristics/construct/constructive.hpp"
#include "heuristics/route_search/first_routes.hpp"

namespace wdmplan::lightpath {

void drop_lightpaths(RouteSearchState<OpticalEvaluator>& state, LinkId pair, Amount count,
                     Random& random, std::optional<LinkId> link) {
  const auto& flow_table = state.flow_table();
  while (count > 0) {
    std::pair<double, FlowId> best{-1, {}};
    for (const FlowId flow : flow_table.flows_of(OpticalProblem::demand_of(pair))) {
      double priority = flow_table[flow].amount > 0 ? random.uniform() : -2;
      for_each_link(flow_table[flow], [&](LinkId one) { priority += one == link ? 1 : 0; });
      best = std::max(best, {priority, flow});
    }
    const Amount dropped = std::min(count, flow_table[best.second].amount);
    state.shift(best.second, -dropped);
    count -= dropped;
  }
}

std::vector<Route> route_lightpaths(const OpticalProblem& problem,
                                    const InitialLightpathRoutes& initial_routes,
                                    const PerDemand<Amount>& wanted, std::size_t k,
                                    const Settings& settings, const Control& control,
                                    std::vector<std::string>& notes) {
  const auto make_evaluator = [&](const RouterOptions& options) {
    return OpticalEvaluator(problem, &wanted, options);
  };
  // After a cutoff, only the initial routes are quick enough to carry the traffic routed so far.
  std::vector<Route> routes;
  if (is_constructive(settings.algorithm)) {
    routes = construct(make_evaluator, k, settings, control, notes).routes;
    if (!control.was_cut_off()) return routes;
  }
  return FirstRoutes(make_evaluator(greedy_options(settings)), control, initial_routes.connections)
      .build(routes);
}

}  // namespace wdmplan::lightpath
