#pragma once

#include "engine/models/line/keys.hpp"

namespace wdmplan::line {

/// Reads the value of `existing` into the keys.
void read_standing(const Value& key, PlanLoader load_plan, const Network& network, Keys& keys,
                   Remarks& remarks);

/// Writes `nodes` and `links` into the open record.
void write_standing(JsonWriter& json, const Network& network, const Standing& standing);

}  // namespace wdmplan::line
