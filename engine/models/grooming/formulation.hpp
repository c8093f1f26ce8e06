#pragma once

#include "cost/models/grooming/problem.hpp"
#include "engine/exact/formulation.hpp"

namespace wdmplan::grooming {

/// Returns the program of Pluntke, Menth and Duelli for the architecture. Circuits are flows over
/// the links or over the lightpath layer. Lightpaths take candidate paths within reach, in place of
/// the paper's flow for each one.
std::unique_ptr<Formulation> formulate(const Instance& instance, Problem problem,
                                       FormulationKind kind);

}  // namespace wdmplan::grooming
