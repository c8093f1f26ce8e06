#pragma once

#include <vector>

#include "cost/demand.hpp"
#include "graph/graph.hpp"

// Estimates of the dearest route, with which each model tests that its costs fit `Money`.
namespace wdmplan {

/// Returns the most links that an algorithm will give a route, backup included: for each path four
/// times the network's breadth in hops, or its pinned length. A route that winds through most of a
/// large network is valid, but far too dear for any algorithm to try.
std::size_t most_route_links(const Graph& graph, const PerDemand<Demand>& demands,
                             Protection protection);

/// Returns the sum of the `count` largest values, or of all if there are fewer.
double sum_of_largest(std::vector<double> values, std::size_t count);

}  // namespace wdmplan
