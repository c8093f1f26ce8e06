#pragma once

#include "engine/io/design_reader.hpp"
#include "engine/line/keys.hpp"

namespace wdmplan::line {

/// Writes `lines`, and `routes` with their regenerators and segments.
void write_blueprint(JsonWriter& json, const Plan& plan, const Keys& keys);

/// Passes over the segments, which follow from the rest.
Blueprint read_blueprint(const Value& root, DesignReader& reader);

}  // namespace wdmplan::line
