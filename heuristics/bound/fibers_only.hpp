#pragma once

#include "cost/models/step_cost/problem.hpp"

namespace wdmplan::step_cost {

/// A part of another model, as a `step-cost` problem that buys nothing but fibers.
struct Fibers {
  Network network;
  PerDemand<Demand> demands;
  Protection protection = Protection::none;
  Amount capacity = 1;  ///< Of a fiber, in the demands' unit.
  PerLink<Money> prices;
  Money least_cost;  ///< As far as it is known in some other way.

  /// A graph's nodes and links, without names.
  static Network network_of(const Graph& graph) {
    Network network{PerNode<Node>(graph.node_count())};
    for (const LinkId link : graph.links())
      network.links.push_back({.from = graph.from(link), .to = graph.to(link)});
    return network;
  }

  /// The problem refers to this object. It is empty if it would be too large to price.
  std::optional<Problem> problem() {
    // A fiber costs one unit of money for each km, and each link is as long as its price.
    for (const LinkId link : prices.ids())
      network.links[link].length = Km(prices[link].to_double());
    try {
      return Problem(network, demands,
                     {capacity, capacity, std::nullopt, {}, {}, {}, {}, {}, Money::from_units(1)},
                     protection);
    } catch (const std::overflow_error&) {
      return std::nullopt;
    }
  }
};

}  // namespace wdmplan::step_cost
