#pragma once

#include "cost/models/lightpath/solution.hpp"
#include "engine/models/ip_over_wdm/config.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan::ip_over_wdm {

ModelKind model_kind();

std::shared_ptr<const Model> make_model(ModelConfig config);

/// Prices a solution, and returns it as a design with its bill.
Design make_design(const Problem& problem, lightpath::LightpathSolution solution);

}  // namespace wdmplan::ip_over_wdm
