#pragma once

#include "cost/models/waveband/problem.hpp"
#include "engine/exact/formulation.hpp"

namespace wdmplan::waveband {

/// The program of Secci, Tornatore and Pattavina, with listed paths in place of its flow for each
/// lightpath: a flow could complete groups with cycles that no plan may have. `strong` adds the
/// fibers that each node's own traffic needs, and that a bundle on a link needs a whole fiber.
std::unique_ptr<Formulation> formulate(Problem problem, FormulationKind kind);

}  // namespace wdmplan::waveband
