#pragma once

#include "cost/models/lightpath/solution.hpp"
#include "engine/core/model.hpp"
#include "engine/core/plan_view.hpp"
#include "engine/core/scenario.hpp"

namespace wdmplan::lightpath {

std::int64_t count_lightpaths(const LightpathSolution& solution);

/// The lightpaths and the links lit of a valid plan.
std::vector<SummaryRow> optical_summary(const Network& network, const LightpathSolution& solution,
                                        Amount wavelengths);

/// Both layers, and the opacity of the nodes where demands or lightpaths end.
PlanView view_of(const Instance& instance, LightpathSolution solution, Amount wavelengths);

}  // namespace wdmplan::lightpath
