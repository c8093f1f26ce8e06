// Explains why a demand is unrouted in a two-layer plan. Demands ride on lightpaths, which ride on
// fibers. The overlay is the graph whose links are the pairs of nodes that a lightpath can join.
// The reason is the first full link or node on the route with the fewest lightpaths or, if there is
// no such route, the connectivity, the closed links or the reach.

#include "heuristics/models/lightpath/diagnosis.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace wdmplan::lightpath {
namespace {

/// Returns "link L is" or "links L, M are" for those of a connection's links that pass the test, or
/// an empty string if none does.
template <class Test>
std::string name_links(const Network& network, const Connection& connection, const Test& test) {
  std::vector<std::string_view> names;
  for_each_link(connection, [&](LinkId link) {
    if (test(link)) names.emplace_back(network.links[link].name);
  });
  if (names.empty()) return {};
  if (names.size() == 1) return fmt::format("link {} is", names.front());
  return fmt::format("links {} are", fmt::join(names, ", "));
}

}  // namespace

TwoLayerDiagnosis::TwoLayerDiagnosis(const OpticalEvaluator& optical,
                                     const InitialLightpathRoutes& initial_routes, bool is_direct,
                                     std::string_view switch_key, TrafficLimit traffic_limit)
    : optical_(optical),
      problem_(optical.problem()),
      initial_routes_(initial_routes),
      is_direct_(is_direct),
      switch_key_(switch_key),
      traffic_limit_(std::move(traffic_limit)),
      lengths_(problem_.graph().lengths()),
      usable_lengths_(problem_.usable_lengths()),
      has_closed_links_(lengths_ != usable_lengths_),
      has_link_limits_(std::ranges::any_of(
          problem_.network().links, [](const Link& link) { return link.max_fibers.has_value(); })),
      overlay_paths_(problem_.overlay()),
      connections_(problem_.graph()),
      fiber_diagnosis_(problem_.network(), problem_.graph(),
                       PerLink<Amount>(problem_.graph().link_count(), 1)) {}

std::string TwoLayerDiagnosis::explain(DemandId id, const Demand& demand) {
  const Path virtual_route = fewest_lightpaths(demand);
  if (virtual_route.empty()) return explain_lack_of_route(demand);
  for (const LinkId pair : virtual_route) {
    std::optional<std::string> limit = traffic_limit_(pair, id);
    if (!limit) limit = link_limit(pair);
    if (!limit) limit = switch_limit(pair);
    if (limit) return fmt::format("no room between {}: {}", ends_of(demand), *limit);
  }
  return fmt::format(
      "no room was found between {} within the limits of `{}`{}; more time may find some",
      ends_of(demand), switch_key_, has_link_limits_ ? " and the links' `max_fibers`" : "");
}

/// Returns the overlay path with the fewest lightpaths, or nothing. If demands must ride one
/// lightpath from end to end, only that path counts. Demands from one node share a search.
Path TwoLayerDiagnosis::fewest_lightpaths(const Demand& demand) {
  const double reach = problem_.catalog().reach_of(demand.rate.value_or(0));
  Weights& weights = weights_by_reach_[reach];
  for (std::size_t i = weights.size(); i < problem_.overlay().link_count(); ++i) {
    const LinkId pair(i);
    const bool is_open =
        problem_.reach_km(pair) == reach && !std::isinf(initial_routes_.lightpath_costs[pair]);
    weights.push_back(is_open ? 1 : kClosed);
  }
  Path virtual_route;
  if (is_direct_) {
    const std::optional<LinkId> pair = problem_.pair_of(demand.from, demand.to, demand.rate);
    if (pair && weights[*pair] < kClosed) virtual_route.push_back(*pair);
    return virtual_route;
  }
  if (const std::pair root(demand.from, reach); std::exchange(overlay_root_, root) != root)
    overlay_paths_.start(demand.from);
  if (overlay_paths_.reach(demand.to, weights) < kClosed)
    overlay_paths_.trace(demand.to, virtual_route);
  return virtual_route;
}

std::string TwoLayerDiagnosis::explain_lack_of_route(const Demand& demand) {
  const Request request{demand.from, demand.to, problem_.protection()};
  Connection connection;
  if (connections_.cheapest(request, usable_lengths_, connection.path, connection.backup) ==
      kClosed)
    return fiber_diagnosis_.explain(request);
  const double reach = problem_.catalog().reach_of(demand.rate.value_or(0));
  const bool has_backup = !connection.backup.empty();
  if (!is_direct_) {
    return fmt::format(
        "no chain of {}lightpaths between {} keeps each within the reach of {:g} km (`reach_km`){}",
        has_backup ? "protected " : "", ends_of(demand), reach, closed_shortcuts(request));
  }
  const Weight longest =
      std::max(weight_of(connection.path, lengths_), weight_of(connection.backup, lengths_));
  return fmt::format(
      "the shortest {} between {} needs {:g} km, beyond the reach of {:g} km (`reach_km`){}",
      has_backup ? "disjoint pair" : "path", ends_of(demand), Graph::to_km(longest), reach,
      closed_shortcuts(request));
}

/// Returns a clause that names the closed links on what would else be the shortest connection, or
/// an empty string.
std::string TwoLayerDiagnosis::closed_shortcuts(const Request& request) {
  if (!has_closed_links_) return {};
  Connection shortest;
  connections_.cheapest(request, lengths_, shortest.path, shortest.backup);
  const std::string links = name_links(problem_.network(), shortest, [this](LinkId link) {
    return usable_lengths_[link] == kClosed;
  });
  return links.empty() ? links : fmt::format("; {} closed (`max_fibers` is 0)", links);
}

/// Names the links on the pair's first route that have no room for one more lightpath.
std::optional<std::string> TwoLayerDiagnosis::link_limit(LinkId pair) const {
  const std::string links = name_links(problem_.network(), initial_routes_.connections[pair],
                                       [this](LinkId link) { return optical_.is_full(link); });
  if (links.empty()) return std::nullopt;
  return links + " full (`max_fibers`)";
}

/// Names a node for which no switch would be large enough if the pair had one more lightpath.
std::optional<std::string> TwoLayerDiagnosis::switch_limit(LinkId pair) {
  OpticalEvaluator::PathEvaluator path_evaluator(optical_);
  for (const auto& need : path_evaluator.needs(optical_, OpticalProblem::demand_of(pair),
                                               initial_routes_.connections[pair], 1)) {
    if (problem_.node_cost(need.fibers, need.ends)) continue;
    const std::string& name = problem_.network().nodes[need.node].name;
    if (need.fibers > problem_.most_fibers()) {
      return fmt::format(
          "node {} is out of wavelengths, as its largest switch has {} fibers (`{}`)", name,
          problem_.most_fibers(), switch_key_);
    }
    return fmt::format("node {} is out of add-drop ports, as no switch ends {} lightpaths (`{}`)",
                       name, need.ends, switch_key_);
  }
  return std::nullopt;
}

std::string TwoLayerDiagnosis::ends_of(const Demand& demand) const {
  const Network& network = problem_.network();
  return fmt::format("{} and {}", network.nodes[demand.from].name, network.nodes[demand.to].name);
}

}  // namespace wdmplan::lightpath
