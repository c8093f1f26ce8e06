#pragma once

#include "cost/step_cost/catalog.hpp"
#include "engine/io/json_writer.hpp"
#include "engine/io/value.hpp"

namespace wdmplan::step_cost {

/// Merges a `catalog` map into the defaults, and notes which of them stay.
Catalog read_catalog(const std::optional<Value>& map, Remarks& remarks);

/// Writes the member `catalog`, with every key.
void write_catalog(JsonWriter& json, const Catalog& catalog);

}  // namespace wdmplan::step_cost
