#pragma once

#include <vector>

#include "cost/models/grooming/problem.hpp"
#include "cost/route.hpp"

namespace wdmplan::grooming {

/// Returns the demands that the routes of an opaque plan do not carry in full, each with a reason.
/// The reason names a full electrical cross-connect (EXC) on the demand's route with the fewest
/// hops, or else the full links, or says why the demand has no route at all.
std::vector<Unrouted> explain_opaque(const Problem& problem, const std::vector<Route>& routes);

}  // namespace wdmplan::grooming
