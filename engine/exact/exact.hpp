#pragma once

#include "engine/core/plan.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// Solves the model's integer program with an external solver, by default warm-started from the
/// search's plan, and returns the better plan and the better bound of the two.
///
/// Throws InputError if the solver is missing or the program is too large. Any later failure of the
/// solver becomes a note in the design.
Design solve_exactly(const Scenario& scenario, const Control& control);

}  // namespace wdmplan
