#pragma once

#include <iosfwd>

#include "engine/core/plan.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan {

/// Writes a plan file, with each node, link, demand, route and bill line on a line of its own.
void write_plan(std::ostream& out, const Plan& plan);

// These write members into an open object.

/// Writes `network`, `catalog`, `demands`, and the other keys that the model reads.
void write_instance(JsonWriter& json, const Instance& instance);
/// Writes `network`.
void write_network(JsonWriter& json, const Network& network);
/// Writes the path's link ids under the key, or nothing if the path is empty.
void write_path(JsonWriter& json, const Network& network, std::string_view key, const Path& path);
/// Writes `item`, `type`, `site`, `quantity` and `unit_cost`.
void write_bill_line(JsonWriter& json, const BillLine& line);
/// Writes `from` and `to`.
void write_ends(JsonWriter& json, const Network& network, NodeId from, NodeId to);

}  // namespace wdmplan
