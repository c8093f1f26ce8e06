#pragma once

#include "engine/models/line/config.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan::line {

inline constexpr std::string_view kName = "line";

ModelKind model_kind();

std::shared_ptr<const Model> make_model(ModelConfig config);
/// Returns the settings of an instance, which must be of this model.
const ModelConfig& config_of(const Instance& instance);

/// Prices a solution, and returns it as a design with its bill.
Design make_design(const Problem& problem, LineSolution solution);
/// Returns the solution in a design, which must be of this model or route nothing.
const LineSolution& solution_of(const Design& design);

}  // namespace wdmplan::line
