#pragma once

#include "engine/exact/formulation.hpp"
#include "heuristics/models/line/solve.hpp"

namespace wdmplan::line {

/// Returns the integer program. `paper`, and any formulation of the per-link design, is the paper's
/// arc-path model, with its choice of huts and the 12 shortest paths. `strong` also chooses the
/// huts. It covers every plan if all traffic is opaque and has no route rules, which needs no list
/// of paths, or if the network is small enough to list all paths. Otherwise it takes the shortest
/// paths, and the huts of the start.
std::unique_ptr<Formulation> formulate(const Instance& instance, Problem problem, LineDesign design,
                                       FormulationKind kind);

}  // namespace wdmplan::line
