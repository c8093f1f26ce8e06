#pragma once

#include "engine/core/plan.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// Designs the scenario's network and returns a plan that `verify` has passed.
///
/// The time limit counts from `start`, and the algorithm is stopped early enough for the caller to
/// write the plan within it. `control` brings the interrupt and the progress callback; a deadline
/// in it holds as well.
///
/// Throws InputError if the scenario is too large to price, and std::logic_error if the algorithm
/// returns a design that breaks a rule.
Plan make_plan(Scenario scenario, Control control = {},
               Control::Clock::time_point start = Control::Clock::now());

/// Returns the number of cores that this process may use.
std::int64_t core_count();

}  // namespace wdmplan
