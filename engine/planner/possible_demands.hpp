#pragma once

#include <functional>

#include "engine/core/plan.hpp"

namespace wdmplan {

/// Sets aside the demands whose own rules no route can keep, lets `solve` design for the others,
/// and lists those set aside as unrouted. No algorithm then wastes time on them, and an integer
/// program stays feasible.
Design solve_for_possible_demands(const Scenario& scenario, const Control& control,
                                  const std::function<Design(const Scenario&)>& solve);

}  // namespace wdmplan
