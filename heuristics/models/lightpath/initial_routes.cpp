// Finds a first fiber route within reach for each pair of nodes that a lightpath might join. Links
// are priced at their amortised cost, which is one wavelength's share of a full fiber.

#include "heuristics/models/lightpath/initial_routes.hpp"

#include "graph/batch_shortest_paths.hpp"

namespace wdmplan::lightpath {

InitialLightpathRoutes::InitialLightpathRoutes(const OpticalProblem& problem)
    : connections(problem.overlay().link_count()),
      lightpath_costs(connections.size(), kInfiniteCost) {
  const Graph& graph = problem.graph();
  const OpticalEvaluator empty(problem);
  Weights costs;
  for (const LinkId link : graph.links())
    costs.push_back(weigh(empty.amortised_cost(link, {}), graph));

  // A pair that is missed here never gets a lightpath, so search hard where that is affordable.
  constexpr std::size_t kLinksForThoroughSearch = 60;
  Guide guide;
  if (graph.link_count() <= kLinksForThoroughSearch) guide.pairs_to_try = 200;
  const auto keep = [this](std::size_t pair, Weight cost, const Connection& connection) {
    if (cost == kClosed) return;
    connections[LinkId(pair)] = connection;
    lightpath_costs[LinkId(pair)] = static_cast<CostEstimate>(cost);
  };
  batch_shortest_paths(graph, problem.requests(), costs, keep, guide);
}

}  // namespace wdmplan::lightpath
