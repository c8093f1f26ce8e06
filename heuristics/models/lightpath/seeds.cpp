#include "heuristics/models/lightpath/seeds.hpp"

#include <tbb/parallel_for.h>

#include "graph/batch_shortest_paths.hpp"

namespace wdmplan::lightpath {

Seeds::Seeds(const OpticalProblem& problem)
    : ways(problem.overlay().link_count()), tolls(ways.size(), kNoQuote) {
  constexpr std::size_t kSmallNetwork = 60;
  const Graph& graph = problem.graph();
  const std::size_t patience =
      graph.link_count() <= kSmallNetwork ? 200 : ReachFinder::kUsualPatience;
  const OpticalLedger empty(problem);
  Weights rates;
  for (const LinkId link : graph.links()) rates.push_back(weigh(empty.rate(link, {}), graph));
  std::vector<Request> requests;
  for (const LinkId pair : ways.ids()) requests.push_back(problem.request(pair));

  for_each_lightest(graph, problem.protection(), requests, rates,
                    [&](std::size_t i, Weight weight, Connection& way) {
                      if (weight < kClosed) ways[LinkId(i)] = way;
                    });
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, ways.size(), 16), [&](auto range) {
    ReachFinder finder(graph, problem.protection(), PairMethod::suurballe, &problem.reach());
    Weights weights = rates;
    for (std::size_t i = range.begin(); i < range.end(); ++i) {
      Connection& way = ways[LinkId(i)];
      if (way.path.empty() ||
          (!problem.reach().allows(way) && !finder.find(requests[i], weights, way, patience))) {
        way = {};
        continue;
      }
      tolls[LinkId(i)] =
          static_cast<Quote>(weight_of(way.path, rates) + weight_of(way.backup, rates));
    }
  });
}

}  // namespace wdmplan::lightpath
