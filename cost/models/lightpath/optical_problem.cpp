#include "cost/models/lightpath/optical_problem.hpp"

#include <algorithm>
#include <set>

namespace wdmplan::lightpath {
namespace {

/// Returns the graph's lengths, with `kClosed` on the links that may have no fiber.
Weights lengths_of_open_links(const Network& network, const Graph& graph) {
  Weights lengths = graph.lengths();
  for (const LinkId link : lengths.ids()) {
    if (network.links[link].max_fibers == 0) lengths[link] = kClosed;
  }
  return lengths;
}

/// Builds the overlay: a link for each allowed pair of end nodes whose shortest path is within
/// reach. Links begin at the lower node and are sorted by their ends, for `pair_of` to search.
/// Appends each link's reach to `link_reaches`.
Graph make_overlay(const Graph& graph, const Weights& lengths, const OpticalCatalog& catalog,
                   const PerNode<char>& is_end, std::optional<OpticalProblem::Pairs> pairs,
                   PerLink<double>& link_reaches) {
  std::set<double> reaches;
  for (const auto& [gbps, km] : catalog.reach_by_gbps) reaches.insert(km);
  if (reaches.empty()) reaches.insert(catalog.reach_km);
  const Weight longest = Graph::length_limit(*reaches.rbegin());
  if (pairs) {
    for (auto& [from, to] : *pairs) {
      if (to < from) std::swap(from, to);
    }
    std::ranges::sort(*pairs);
  }
  Network overlay{PerNode<Node>(graph.node_count())};
  Frontier<Weight> frontier(graph.node_count());
  std::vector<NodeId> reachable;
  for (const NodeId from : graph.nodes()) {
    if (is_end[from] == 0) continue;
    reachable.clear();
    frontier.restart(static_cast<std::uint32_t>(from.index()));
    while (const auto tail = frontier.settle_next()) {
      const NodeId to(*tail);
      if (from < to && is_end[to] != 0 &&
          (!pairs || std::ranges::binary_search(*pairs, std::pair(from, to))))
        reachable.push_back(to);
      for (const Arc arc : graph.arcs(to)) {
        if (lengths[arc.link] == kClosed) continue;
        const Weight length = frontier[*tail].label + lengths[arc.link];
        if (length <= longest)
          frontier.relax(static_cast<std::uint32_t>(arc.head.index()), length, length, *tail,
                         arc.link);
      }
    }
    std::ranges::sort(reachable);
    for (const NodeId to : reachable) {
      for (const double km : reaches) {
        if (frontier[static_cast<std::uint32_t>(to.index())].label > Graph::length_limit(km))
          continue;
        overlay.links.push_back({.from = from, .to = to});
        link_reaches.push_back(km);
      }
    }
  }
  return Graph(overlay);
}

}  // namespace

OpticalProblem::OpticalProblem(const Network& network, Protection protection,
                               OpticalCatalog optical_catalog, const PerNode<char>& is_end,
                               std::optional<Pairs> pairs)
    : network_(&network),
      graph_(network),
      protection_(protection),
      catalog_(std::move(optical_catalog)),
      usable_lengths_(lengths_of_open_links(network, graph_)),
      overlay_(make_overlay(graph_, usable_lengths_, catalog_, is_end, std::move(pairs), reaches_)),
      by_fibers_(std::ranges::max(catalog_.switches, {}, &Switch::most_fibers).most_fibers + 1) {
  for (const Link& link : network.links) terms_.emplace_back(link);
  for (const double km : reaches_) length_limits_.push_back(Graph::length_limit(km));
  for (std::size_t i = 0; i < catalog_.switches.size(); ++i) {
    const Switch& option = catalog_.switches[i];
    for (std::int64_t fibers = option.least_fibers; fibers <= option.most_fibers; ++fibers)
      by_fibers_[fibers].push_back(i);
  }
  for (std::vector<std::size_t>& fitting : by_fibers_)
    std::ranges::stable_sort(fitting, {},
                             [this](std::size_t i) { return catalog_.switches[i].cost; });
}

std::vector<Request> OpticalProblem::requests() const {
  std::vector<Request> all;
  for (const LinkId pair : overlay_.links()) all.push_back(request(pair));
  return all;
}

std::optional<LinkId> OpticalProblem::pair_of(NodeId a, NodeId b,
                                              std::optional<double> gbps) const {
  const double reach = catalog_.reach_of(gbps.value_or(0));
  for (const Arc arc : std::ranges::equal_range(overlay_.arcs(a), b, {}, &Arc::head)) {
    if (reaches_[arc.link] == reach) return arc.link;
  }
  return std::nullopt;
}

PerNode<char> demand_ends(const Network& network, const PerDemand<Demand>& demands) {
  PerNode<char> is_end(network.nodes.size());
  for (const Demand& demand : demands) is_end[demand.from] = is_end[demand.to] = 1;
  return is_end;
}

OpticalProblem::Pairs demand_pairs(const PerDemand<Demand>& demands) {
  OpticalProblem::Pairs pairs;
  pairs.reserve(demands.size());
  for (const Demand& demand : demands) pairs.emplace_back(demand.from, demand.to);
  return pairs;
}

PerDemand<Demand> overlay_demands(const OpticalProblem& problem, PerDemand<Demand> demands,
                                  bool direct, Amount units) {
  for (Demand& demand : demands) {
    demand.amount *= units;
    demand.service = {};  // Protection belongs to the lightpaths, and names to the plan.
    if (!direct) continue;
    if (const std::optional<LinkId> pair = problem.pair_of(demand.from, demand.to, demand.rate)) {
      demand.path = {*pair};
    } else {
      demand.amount = 0;
    }
  }
  return demands;
}

}  // namespace wdmplan::lightpath
