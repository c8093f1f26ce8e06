// Finds a first fiber route within reach for each pair of nodes that a lightpath might join. Links
// are priced at their amortised cost, which is one wavelength's share of a full fiber.

#include "heuristics/models/lightpath/initial_routes.hpp"

#include <map>

#include "graph/batch_shortest_paths.hpp"
#include "graph/node_sets.hpp"

namespace wdmplan::lightpath {

InitialLightpathRoutes::InitialLightpathRoutes(const OpticalProblem& problem, bool needs_every_pair,
                                               const Control& control)
    : connections(problem.overlay().link_count()),
      lightpath_costs(connections.size(), kInfiniteCost) {
  const Graph& graph = problem.graph();
  const OpticalEvaluator empty(problem);
  Weights costs;
  for (const LinkId link : graph.links())
    costs.push_back(empty.is_full(link) ? kClosed : weigh(empty.amortised_cost(link, {}), graph));

  // A pair that is missed here never gets a lightpath, so search hard where that is affordable.
  constexpr std::size_t kLinksForThoroughSearch = 60;
  Guide guide;
  if (graph.link_count() > kLinksForThoroughSearch) guide.effort = Effort::quick();
  const auto route = [&](const std::vector<LinkId>& pairs, bool shortens) {
    std::vector<Request> requests;
    for (const LinkId pair : pairs) {
      requests.push_back(problem.request(pair));
      if (!shortens) requests.back().reach = Request::kUnlimitedReach;
    }
    const auto keep = [&](std::size_t i, Weight cost, const Connection& connection) {
      const Request request = problem.request(pairs[i]);
      if (cost == kClosed || !request.is_within_reach(connection.path, graph) ||
          !request.is_within_reach(connection.backup, graph))
        return;
      connections[pairs[i]] = connection;
      lightpath_costs[pairs[i]] = static_cast<CostEstimate>(cost);
    };
    batch_shortest_paths(graph, requests, costs, keep, guide,
                         std::bind_front(&Control::is_cut_off, &control));
  };

  constexpr std::size_t kMostPairsToShorten = 20'000;
  const Graph& overlay = problem.overlay();
  std::vector<LinkId> pairs;
  for (const LinkId pair : overlay.links()) pairs.push_back(pair);
  if (!needs_every_pair && pairs.size() > kMostPairsToShorten) {
    route(pairs, false);
    std::map<double, NodeSets> joined_by_reach;
    const auto joined = [&](LinkId pair) -> NodeSets& {
      return joined_by_reach.try_emplace(problem.reach_km(pair), overlay.node_count())
          .first->second;
    };
    for (const LinkId pair : pairs) {
      if (!connections[pair].path.empty()) joined(pair).join(overlay.from(pair), overlay.to(pair));
    }
    std::erase_if(pairs, [&](LinkId pair) {
      return joined(pair).are_joined(overlay.from(pair), overlay.to(pair));
    });
  }
  route(pairs, true);
}

}  // namespace wdmplan::lightpath
