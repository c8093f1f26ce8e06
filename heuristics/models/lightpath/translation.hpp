#pragma once

#include <functional>
#include <span>

#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/models/lightpath/solution.hpp"

// Converts between a `LightpathSolution`, as a plan file has it, and the routes that the algorithms
// work on. Those run over fibers, or over the overlay, whose links are the pairs of nodes that a
// lightpath can join.
namespace wdmplan::lightpath {

/// Assigns each pair's fiber routes to its kinds of lightpath. The routes must hold at least as
/// many lightpaths as the kinds.
std::vector<Lightpath> make_lightpaths(const OpticalProblem& problem, std::vector<Route> routes,
                                       const std::function<std::vector<Lightpath>(LinkId)>& kinds);
/// Converts routes over the overlay, whose amounts count in the given unit.
std::vector<VirtualRoute> make_virtual_routes(const OpticalProblem& problem,
                                              const PerDemand<Demand>& demands,
                                              std::span<const Route> routes, double unit);

/// Convert a path over the overlay to the nodes that it visits, and back.
std::vector<NodeId> via_of(const OpticalProblem& problem, NodeId from, const Path& pairs);
Path pairs_of(const OpticalProblem& problem, const std::vector<NodeId>& via,
              std::optional<double> gbps = std::nullopt);

/// Returns the fiber routes of a solution, without those that are beyond reach.
std::vector<Route> lightpaths_of(const OpticalProblem& problem, const LightpathSolution& solution);
/// Returns a solution's routes over the overlay. Amounts are rounded to the unit so that those of a
/// demand keep their sum.
std::vector<Route> overlay_routes_of(const OpticalProblem& problem,
                                     const PerDemand<Demand>& demands,
                                     const LightpathSolution& solution, double unit);

/// Returns the unrouted amount of each demand. Where that is not a whole number, the routes give up
/// the fraction.
PerDemand<Amount> round_off_shortfalls(const PerDemand<Demand>& demands,
                                       std::vector<VirtualRoute>& virtual_routes);

}  // namespace wdmplan::lightpath
