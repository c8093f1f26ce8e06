#pragma once

#include <iosfwd>

#include "engine/io/json_writer.hpp"
#include "engine/plan.hpp"

namespace wdmplan {

/// Writes the members `network`, `catalog` and `demands` into an open object.
void write_instance(JsonWriter& json, const Instance& instance);

/// Writes a plan file, with each node, link, demand, route and bill line on a line of its own.
void write_plan(std::ostream& out, const Plan& plan);

}  // namespace wdmplan
