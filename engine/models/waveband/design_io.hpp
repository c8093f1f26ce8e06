#pragma once

#include "cost/models/waveband/bill.hpp"
#include "engine/schema/design_reader.hpp"
#include "engine/support/json_writer.hpp"
#include "heuristics/models/waveband/solve.hpp"

namespace wdmplan::waveband {

/// Writes `ports`, `costs`, `nodes` with their ports and groups, and `routes`.
void write_solution(JsonWriter& json, const Instance& instance, const Problem& problem,
                    const WavebandSolution& solution);

/// Reads the routes and `ports`. It ignores `costs` and `nodes`, which follow from the routes.
WavebandSolution read_solution(const Value& root, DesignReader& reader);

}  // namespace wdmplan::waveband
