#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

namespace wdmplan::formats {

/// Reads a workbook's links by GNPy's conventions, if it is GNPy's; otherwise returns false. Its
/// nodes must have been read, and `types` has the type of each.
///
/// A row is a span. Its PMD is its total delay in ps, its length defaults to 80 km, and its west
/// columns default to its east ones. A site with two spans becomes a hut along one merged link,
/// unless its type is ROADM; a FUSED site is only a splice.
bool read_gnpy_links(const Table& nodes, const Table& links, const std::vector<std::string>& types,
                     Records& records);

}  // namespace wdmplan::formats
