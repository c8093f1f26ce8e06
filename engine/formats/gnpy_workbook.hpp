#pragma once

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// Gives the tables of a GNPy workbook their meaning there. A link's PMD is its whole delay in ps,
/// and its length is 80 km if none is given. A site with two links is a hut along one link, unless
/// its type is ROADM; a FUSED one is only a splice. `types` has the type of each node record.
void join_gnpy_spans(const std::vector<std::string>& types, Records& records);

}  // namespace wdmplan::formats
