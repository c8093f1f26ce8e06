#pragma once

#include <memory>

#include "engine/core/model_growth.hpp"
#include "engine/models/step_cost/config.hpp"

namespace wdmplan::step_cost {

/// The instance and the config must outlive the result.
std::unique_ptr<ModelGrowth> make_growth(const Instance& instance, const ModelConfig& config);

}  // namespace wdmplan::step_cost
