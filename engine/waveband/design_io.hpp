#pragma once

#include "cost/waveband/bill.hpp"
#include "engine/io/design_reader.hpp"
#include "engine/io/json_writer.hpp"
#include "heuristics/waveband/solve.hpp"

namespace wdmplan::waveband {

/// Writes `ports`, `costs`, `nodes` with their ports and groups, and `routes`.
void write_blueprint(JsonWriter& json, const Problem& problem, const Blueprint& blueprint);

/// Passes over `costs` and `nodes`, which follow from the routes.
Blueprint read_blueprint(const Value& root, DesignReader& reader);

}  // namespace wdmplan::waveband
