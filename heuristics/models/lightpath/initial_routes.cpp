#include "heuristics/models/lightpath/initial_routes.hpp"

#include <tbb/parallel_for.h>

#include "graph/batch_shortest_paths.hpp"

namespace wdmplan::lightpath {

InitialLightpathRoutes::InitialLightpathRoutes(const OpticalProblem& problem)
    : connections(problem.overlay().link_count()),
      lightpath_costs(connections.size(), kInfiniteCost) {
  constexpr std::size_t kSmallNetwork = 60;
  const Graph& graph = problem.graph();
  const std::size_t patience =
      graph.link_count() <= kSmallNetwork ? 200 : ReachFinder::kUsualPatience;
  const OpticalEvaluator empty(problem);
  Weights rates;
  for (const LinkId link : graph.links())
    rates.push_back(weigh(empty.amortised_cost(link, {}), graph));
  std::vector<Request> requests;
  for (const LinkId pair : connections.ids()) requests.push_back(problem.request(pair));

  batch_shortest_paths(graph, problem.protection(), requests, rates,
                       [&](std::size_t i, Weight weight, Connection& connection) {
                         if (weight < kClosed) connections[LinkId(i)] = connection;
                       });
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, connections.size(), 16), [&](auto range) {
    ReachFinder finder(graph, problem.protection(), PairMethod::suurballe, &problem.reach());
    Weights weights = rates;
    for (std::size_t i = range.begin(); i < range.end(); ++i) {
      Connection& connection = connections[LinkId(i)];
      if (connection.path.empty() || (!problem.reach().allows(connection) &&
                                      !finder.find(requests[i], weights, connection, patience))) {
        connection = {};
        continue;
      }
      lightpath_costs[LinkId(i)] = static_cast<CostEstimate>(weight_of(connection.path, rates) +
                                                             weight_of(connection.backup, rates));
    }
  });
}

}  // namespace wdmplan::lightpath
