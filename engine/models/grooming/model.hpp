#pragma once

#include "engine/models/grooming/config.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan::grooming {

ModelKind model_kind();

std::shared_ptr<const Model> make_model(ModelConfig config);

/// Prices a solution, and returns it as a design with its bill.
Design make_design(const Problem& problem, lightpath::LightpathSolution solution);

}  // namespace wdmplan::grooming
