#pragma once

#include <functional>

#include "engine/core/plan.hpp"

namespace wdmplan::lightpath {

/// Returns a design whose details are a `LightpathSolution`.
using SolveInstance = std::function<Design(const Instance&, const Settings&)>;

/// Lets `solve` route the services that differ only in their ids, tags and amounts as one pool of
/// traffic, and then gives each service its own routes. A move of the search reroutes only a few
/// demands, so it could seldom empty a lightpath that holds many small ones.
///
/// Earlier services are served first, and each route of a pool splits at most one of them.
Design solve_pooled(const Instance& instance, const Settings& settings, const SolveInstance& solve);

}  // namespace wdmplan::lightpath
