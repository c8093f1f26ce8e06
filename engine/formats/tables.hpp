#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

// Selects and reads the tables of a file that hold what a scenario asks for.
namespace wdmplan::formats {

/// Finds the table of a CSV or TSV file, using the separator that gives the widest header.
std::optional<Table> find_text_table(std::string_view text, const Records& records,
                                     bool expects_nodes = false);

/// Reads a file's only table.
void read_table(const Table& table, Records& records);

/// Reads the nodes, links and demands of a workbook, each from the sheet that fits best.
void read_workbook(const std::vector<Sheet>& sheets, Records& records);

/// Sets the nodes' keys to their ids or to their names, whichever the links refer to them by.
void match_nodes_to_links(Records& records);

}  // namespace wdmplan::formats
