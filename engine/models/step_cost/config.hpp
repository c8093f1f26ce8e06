#pragma once

#include "cost/models/step_cost/catalog.hpp"
#include "cost/models/step_cost/problem.hpp"
#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/schema/model_kind.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::step_cost {

/// The model's own settings, as a scenario or plan gives them.
struct ModelConfig {
  Catalog catalog;
  std::optional<ExistingEquipment> existing;
  Money existing_cost;

  /// Builds the problem that the algorithms solve. The instance must outlive it.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

ModelConfig read_config(const Value& root, const Instance& instance, PlanLoader load_plan,
                        Diagnostics& diagnostics);
void write_config(JsonWriter& json, const Network& network, const ModelConfig& config);

}  // namespace wdmplan::step_cost
