#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

namespace wdmplan::formats {

/// Adds the cells of a traffic matrix to the records, without its row and column of totals.
void read_matrix(const Table& table, Records& records);

}  // namespace wdmplan::formats
