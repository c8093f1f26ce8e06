#pragma once

#include "engine/models/step_cost/config.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan::step_cost {

inline constexpr std::string_view kName = "step-cost";

ModelKind model_kind();

std::shared_ptr<const Model> make_model(ModelConfig config);
/// Returns the settings of an instance, which must be of this model.
const ModelConfig& config_of(const Instance& instance);

/// Prices routes that are ordered by demand.
Design make_design(const Problem& problem, std::vector<Route> routes);

}  // namespace wdmplan::step_cost
