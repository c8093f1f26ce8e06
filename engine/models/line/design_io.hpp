#pragma once

#include "engine/models/line/keys.hpp"
#include "engine/schema/design_reader.hpp"

namespace wdmplan::line {

/// Writes `lines`, and `routes` with their regenerators and segments.
void write_blueprint(JsonWriter& json, const Plan& plan, const Keys& keys);

/// Passes over the segments, which follow from the rest.
Blueprint read_blueprint(const Value& root, DesignReader& reader);

}  // namespace wdmplan::line
