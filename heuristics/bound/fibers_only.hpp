#pragma once

#include "cost/models/step_cost/problem.hpp"

namespace wdmplan::step_cost {

/// Describes a network design problem that buys only whole fibers, at a price for each link. Other
/// models express part of their cost in this form to reuse the `step-cost` search and lower bound.
struct Fibers {
  Network network;  ///< Its links' `max_fibers` and `setup_price` hold too.
  PerDemand<Demand> demands;
  Protection protection = Protection::none;
  Amount capacity = 1;    ///< Of one fiber, in the demands' unit.
  PerLink<Money> prices;  ///< Of one fiber on each link, its own `fiber_price` included.
  Money least_cost;       ///< A lower bound known by other means, or zero.

  /// Returns a network with the graph's nodes and links, unnamed.
  static Network network_of(const Graph& graph) {
    Network network{PerNode<Node>(graph.node_count())};
    for (const LinkId link : graph.links())
      network.links.push_back({.from = graph.from(link), .to = graph.to(link)});
    return network;
  }

  /// Returns the equivalent `step-cost` problem, or nothing if its costs would overflow. The
  /// problem refers to this object, which must outlive it.
  std::optional<Problem> problem() {
    for (const LinkId link : prices.ids())
      network.links[link].fiber_price = prices[link].to_double();
    try {
      return Problem(network, demands, {capacity, capacity, std::nullopt, {}, {}, {}, {}, {}, {}},
                     protection);
    } catch (const std::overflow_error&) {
      return std::nullopt;
    }
  }
};

}  // namespace wdmplan::step_cost
