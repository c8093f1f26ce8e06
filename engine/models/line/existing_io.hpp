#pragma once

#include "engine/models/line/config.hpp"

namespace wdmplan::line {

/// Reads the value of `record` into the keys.
void read_existing(const Value& key, PlanLoader load_plan, const Network& network,
                   ModelConfig& config, Diagnostics& diagnostics);

/// Writes `nodes` and `links` into the open record.
void write_existing(JsonWriter& json, const Network& network, const ExistingEquipment& existing);

}  // namespace wdmplan::line
