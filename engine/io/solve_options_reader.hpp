#pragma once

#include "engine/io/value.hpp"
#include "engine/scenario.hpp"

namespace wdmplan {

/// Reads a scenario's `solve` map.
SolveOptions read_solve_options(const Value& solve, const Words& models_keys);

}  // namespace wdmplan
