#pragma once

#include "engine/core/plan.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// `--algorithm exact`: hands the model's integer program to a solver, by default with the search's
/// plan to start from, and returns the better plan and the better bound.
///
/// Throws InputError if the solver is missing or the program too large. Whatever goes wrong with
/// the solver after that becomes a note.
Design solve_exactly(const Scenario& scenario, const Control& control);

}  // namespace wdmplan
