// Converts two-layer plans between the form of a plan file (lightpaths with their devices, and
// virtual routes that list the nodes where lightpaths end) and the routes that the algorithms use.
// Those run over fibers, or over the overlay, whose links are the node pairs that lightpaths join.

#include "heuristics/models/lightpath/translation.hpp"
#include "cost/working_path.hpp"

#include <algorithm>
#include <cmath>

namespace wdmplan::lightpath {

std::vector<Lightpath> make_lightpaths(const OpticalProblem& problem, std::vector<Route> routes,
                                       const std::function<std::vector<Lightpath>(LinkId)>& kinds) {
  std::ranges::stable_sort(routes, {}, &Route::demand);
  put_shorter_paths_first(problem.network(), routes, [](const Route& /*route*/) { return true; });
  std::vector<Lightpath> lightpaths;
  for (auto route = routes.begin(); route != routes.end();) {
    const LinkId pair = OpticalProblem::pair_of(route->demand);
    for (Lightpath kind : kinds(pair)) {
      while (kind.count > 0) {
        assert(route != routes.end() && OpticalProblem::pair_of(route->demand) == pair);
        const Amount count = std::min(kind.count, route->amount);
        lightpaths.push_back({problem.overlay().from(pair), problem.overlay().to(pair), kind.gbps,
                              kind.has_muxponders, count, route->path, route->backup});
        kind.count -= count;
        route->amount -= count;
        if (route->amount == 0) ++route;
      }
    }
    // A solver may route more than its devices need.
    while (route != routes.end() && OpticalProblem::pair_of(route->demand) == pair) ++route;
  }
  return lightpaths;
}

std::vector<VirtualRoute> make_virtual_routes(const OpticalProblem& problem,
                                              const PerDemand<Demand>& demands,
                                              std::span<const Route> routes, double unit) {
  std::vector<VirtualRoute> virtual_routes;
  virtual_routes.reserve(routes.size());
  for (const Route& route : routes) {
    virtual_routes.push_back({route.demand, static_cast<double>(route.amount) * unit,
                              via_of(problem, demands[route.demand].from, route.path)});
  }
  std::ranges::stable_sort(virtual_routes, {}, &VirtualRoute::demand);
  return virtual_routes;
}

std::vector<NodeId> via_of(const OpticalProblem& problem, NodeId from, const Path& pairs) {
  std::vector<NodeId> via{from};
  for (const LinkId pair : pairs) via.push_back(problem.overlay().opposite(pair, via.back()));
  return via;
}

Path pairs_of(const OpticalProblem& problem, const std::vector<NodeId>& via,
              std::optional<double> gbps) {
  Path pairs;
  for (std::size_t i = 1; i < via.size(); ++i) {
    const std::optional<LinkId> pair = problem.pair_of(via[i - 1], via[i], gbps);
    if (!pair) return {};
    pairs.push_back(*pair);
  }
  return pairs;
}

std::vector<Route> lightpaths_of(const OpticalProblem& problem, const LightpathSolution& solution) {
  std::vector<Route> routes;
  for (const Lightpath& lightpath : solution.lightpaths) {
    const std::optional<LinkId> pair =
        problem.pair_of(lightpath.from, lightpath.to, lightpath.gbps);
    if (!pair || lightpath.count == 0) continue;
    const Request request = problem.request(*pair);
    if (!request.is_within_reach(lightpath.path, problem.graph()) ||
        !request.is_within_reach(lightpath.backup, problem.graph()))
      continue;
    Route& route = routes.emplace_back(
        Route{OpticalProblem::demand_of(*pair), lightpath.count, lightpath.path, lightpath.backup});
    if (problem.overlay().from(*pair) == lightpath.from) continue;
    std::ranges::reverse(route.path);
    std::ranges::reverse(route.backup);
  }
  return routes;
}

std::vector<Route> overlay_routes_of(const OpticalProblem& problem,
                                     const PerDemand<Demand>& demands,
                                     const LightpathSolution& solution, double unit) {
  std::vector<Route> routes;
  PerDemand<double> carried(demands.size());
  for (const VirtualRoute& virtual_route : solution.virtual_routes) {
    const Amount before = std::llround(carried[virtual_route.demand] / unit);
    carried[virtual_route.demand] += virtual_route.amount;
    Route route{virtual_route.demand, std::llround(carried[virtual_route.demand] / unit) - before,
                pairs_of(problem, virtual_route.via, demands[virtual_route.demand].rate)};
    if (route.amount > 0 && !route.path.empty()) routes.push_back(std::move(route));
  }
  return routes;
}

PerDemand<Amount> round_off_shortfalls(const PerDemand<Demand>& demands,
                                       std::vector<VirtualRoute>& virtual_routes) {
  PerDemand<double> carried(demands.size());
  for (const VirtualRoute& virtual_route : virtual_routes)
    carried[virtual_route.demand] += virtual_route.amount;
  for (VirtualRoute& virtual_route : virtual_routes) {
    const double fraction =
        std::min(std::fmod(carried[virtual_route.demand], 1), virtual_route.amount);
    virtual_route.amount -= fraction;
    carried[virtual_route.demand] -= fraction;
  }
  std::erase_if(virtual_routes,
                [](const VirtualRoute& virtual_route) { return virtual_route.amount == 0; });
  PerDemand<Amount> missing;
  for (const DemandId id : demands.ids())
    missing.push_back(demands[id].amount - std::llround(carried[id]));
  return missing;
}

}  // namespace wdmplan::lightpath
