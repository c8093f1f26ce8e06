#pragma once

#include "cost/models/waveband/bill.hpp"
#include "engine/schema/design_reader.hpp"
#include "engine/support/json_writer.hpp"
#include "heuristics/models/waveband/solve.hpp"

namespace wdmplan::waveband {

/// Writes `ports`, `costs`, `nodes` with their ports and groups, and `routes`.
void write_blueprint(JsonWriter& json, const Problem& problem, const Blueprint& blueprint);

/// Passes over `costs` and `nodes`, which follow from the routes.
Blueprint read_blueprint(const Value& root, DesignReader& reader);

}  // namespace wdmplan::waveband
