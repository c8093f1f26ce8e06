#pragma once

#include "cost/step_cost/catalog.hpp"
#include "cost/step_cost/problem.hpp"
#include "engine/io/json_writer.hpp"
#include "engine/io/value.hpp"
#include "engine/scenario.hpp"

namespace wdmplan::step_cost {

/// What a scenario or plan says to this model.
struct Keys {
  Catalog catalog;
  std::optional<Standing> standing;
  Money standing_cost;

  /// The instance must outlive the problem.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

Keys read_keys(const Value& root, const Instance& instance, Remarks& remarks);
void write_keys(JsonWriter& json, const Network& network, const Keys& keys);

}  // namespace wdmplan::step_cost
