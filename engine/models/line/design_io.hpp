#pragma once

#include "engine/models/line/config.hpp"
#include "engine/schema/design_reader.hpp"

namespace wdmplan::line {

/// Writes `lines`, and `routes` with their regenerators and segments.
void write_solution(JsonWriter& json, const Plan& plan, const ModelConfig& config);

/// Reads `lines` and `routes`. It ignores the segments, which follow from the rest.
LineSolution read_solution(const Value& root, DesignReader& reader);

}  // namespace wdmplan::line
