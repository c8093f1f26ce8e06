#pragma once

#include "cost/models/waveband/problem.hpp"
#include "engine/exact/formulation.hpp"

namespace wdmplan::waveband {

/// Returns the program of Secci, Tornatore and Pattavina, with candidate paths in place of its flow
/// for each lightpath: a flow could complete groups with cycles that no plan may have. `strong`
/// adds the fibers that each node's own traffic needs, and that a demand's lightpaths on a link
/// need a whole fiber.
std::unique_ptr<Formulation> formulate(Problem problem, FormulationKind kind);

}  // namespace wdmplan::waveband
