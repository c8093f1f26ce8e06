#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "engine/exact/formulation.hpp"

namespace wdmplan::ip_over_wdm {

/// Returns the program of Menne et al., Appendix B, with its 50 paths for each node pair where
/// there are too many to list all. `strong` adds the lightpaths and fibers that the own demand of
/// each router site needs.
std::unique_ptr<Formulation> formulate(Problem problem, FormulationKind kind);

}  // namespace wdmplan::ip_over_wdm
