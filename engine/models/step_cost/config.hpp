#pragma once

#include "cost/models/step_cost/catalog.hpp"
#include "cost/models/step_cost/problem.hpp"
#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/schema/model_kind.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::step_cost {

/// What a scenario or plan says to this model.
struct ModelConfig {
  Catalog catalog;
  std::optional<ExistingEquipment> existing;
  Money existing_cost;

  /// The instance must outlive the problem.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

ModelConfig read_config(const Value& root, const Instance& instance, PlanLoader load_plan,
                        Diagnostics& diagnostics);
void write_config(JsonWriter& json, const Network& network, const ModelConfig& config);

}  // namespace wdmplan::step_cost
