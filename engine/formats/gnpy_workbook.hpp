#pragma once

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// Applies GNPy's conventions to the records of a GNPy workbook. A link's PMD is its total delay in
/// ps, and its length defaults to 80 km. A site with two links becomes a hut along one merged link,
/// unless its type is ROADM; a FUSED site is only a splice. `types` has each node record's type.
void join_gnpy_spans(const std::vector<std::string>& types, Records& records);

}  // namespace wdmplan::formats
