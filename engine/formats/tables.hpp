#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

// Which tables of a file hold what a scenario asks for.
namespace wdmplan::formats {

/// The table of a CSV or TSV file, at whichever separator gives the widest header.
std::optional<Table> find_text_table(std::string_view text, const Records& records,
                                     bool expects_nodes = false);

/// Reads a file's only table.
void read_table(const Table& table, Records& records);

/// Reads the nodes, links and demands of a workbook, each from the sheet that fits best.
void read_workbook(std::vector<Sheet> sheets, Records& records);

/// Links may call the nodes of a table by id or by name. The nodes take whichever that is.
void match_nodes_to_links(Records& records);

}  // namespace wdmplan::formats
