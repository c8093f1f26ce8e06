#pragma once

#include <functional>

#include "engine/core/plan.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

using Solve = std::function<Design(const Scenario&, const Control&)>;

/// Designs a scenario with `solve`, so that its kept routes stay, if it has any.
///
/// An algorithm that cannot route everything may leave out live traffic to make room for new. Such
/// a design is built again: the live traffic first, and then as much of the rest as fits.
Design solve_live_first(const Scenario& scenario, const Control& control, const Solve& solve);

}  // namespace wdmplan
