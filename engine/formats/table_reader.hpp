#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

namespace wdmplan::formats {

/// Adds a table's rows to the records. A table of `pairs` is read as links or as demands, according
/// to the records' role. For a table of nodes, returns the `type` of each node.
std::vector<std::string> read_rows(Table table, Records& records);

}  // namespace wdmplan::formats
