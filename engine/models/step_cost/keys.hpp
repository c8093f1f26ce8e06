#pragma once

#include "cost/models/step_cost/catalog.hpp"
#include "cost/models/step_cost/problem.hpp"
#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/schema/model_kind.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::step_cost {

/// What a scenario or plan says to this model.
struct Keys {
  Catalog catalog;
  std::optional<Standing> standing;
  Money standing_cost;

  /// The instance must outlive the problem.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

Keys read_keys(const Value& root, const Instance& instance, PlanLoader load_plan, Remarks& remarks);
void write_keys(JsonWriter& json, const Network& network, const Keys& keys);

}  // namespace wdmplan::step_cost
