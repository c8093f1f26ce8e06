#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

namespace wdmplan::formats {

/// Adds a table's rows to the records. A table of `pairs` is what the records' role asks for.
/// Returns the `type` of each node, for a table of nodes.
std::vector<std::string> read_rows(const Table& table, Records& records);

}  // namespace wdmplan::formats
