#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

namespace wdmplan::formats {

struct ChosenSheets {
  std::optional<Table> nodes;
  std::optional<Table> links;
  std::optional<Table> demands;
};

/// Chooses the sheets of a workbook that the records' role asks for, by the options, their titles
/// and their columns. Warns of sheets that look like links or traffic and are passed over. Throws
/// InputError if the links, or the demands of a file of demands, are in doubt.
ChosenSheets choose_sheets(const std::vector<Sheet>& sheets, Records& records);

}  // namespace wdmplan::formats
