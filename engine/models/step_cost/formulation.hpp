#pragma once

#include <memory>

#include "cost/models/step_cost/problem.hpp"
#include "engine/exact/formulation.hpp"

namespace wdmplan::step_cost {

/// Returns the arc-flow program. `paper` is equations 1 to 8 of Duelli, Pluntke and Menth, with a
/// count of fibers in place of their single one. `strong` adds that a demand uses only lit links,
/// that a lit link has a fiber and a module, that the lit links can join the demands, and rounded
/// cut-set inequalities.
///
/// The problem is that of the instance, which must outlive the result.
std::unique_ptr<Formulation> formulate(const Instance& instance, Problem problem,
                                       FormulationKind kind);

}  // namespace wdmplan::step_cost
