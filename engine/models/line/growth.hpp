#pragma once

#include <memory>

#include "engine/core/model_growth.hpp"
#include "engine/models/line/config.hpp"

namespace wdmplan::line {

/// The instance and the config must outlive the result.
std::unique_ptr<ModelGrowth> make_growth(const Instance& instance, const ModelConfig& config);

}  // namespace wdmplan::line
