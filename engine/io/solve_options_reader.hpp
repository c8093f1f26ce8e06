#pragma once

#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"

namespace wdmplan {

/// Reads a scenario's `solve` map.
SolveOptions read_solve_options(const Value& solve, const Words& model_keys);

}  // namespace wdmplan
