#pragma once

#include <functional>
#include <span>

#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/models/lightpath/solution.hpp"

// Between a blueprint, and routes over the overlay and over the fibers.
namespace wdmplan::lightpath {

/// Shares each pair's routes among its kinds of lightpath, whose counts must add up to theirs.
std::vector<Lightpath> make_lightpaths(const OpticalProblem& problem, std::vector<Route> routes,
                                       const std::function<std::vector<Lightpath>(LinkId)>& kinds);
/// A route's amount counts in the given unit.
std::vector<VirtualRoute> make_virtual_routes(const OpticalProblem& problem,
                                              const PerDemand<Demand>& demands,
                                              std::span<const Route> routes, double unit);

/// The nodes of a path over the overlay, and the other way round.
std::vector<NodeId> via_of(const OpticalProblem& problem, NodeId from, const Path& pairs);
Path pairs_of(const OpticalProblem& problem, const std::vector<NodeId>& via);

/// The blueprint must be valid. Lightpaths between nodes that are no pair are left out.
std::vector<Route> lightpaths_of(const OpticalProblem& problem, const LightpathSolution& solution);
/// Amounts are rounded to the unit, so that those of a demand keep their sum.
std::vector<Route> overlay_routes_of(const OpticalProblem& problem,
                                     const PerDemand<Demand>& demands,
                                     const LightpathSolution& solution, double unit);

/// What the chains lack of each demand. They give up a fraction where that makes it a whole number.
PerDemand<Amount> round_off_shortfalls(const PerDemand<Demand>& demands,
                                       std::vector<VirtualRoute>& virtual_routes);

}  // namespace wdmplan::lightpath
