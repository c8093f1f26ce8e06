#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

// GNPy's service requests, in JSON and in a workbook's Service sheet.
namespace wdmplan::formats {

/// Returns the site in an element's id: "Brest" for "roadm Brest" and "trx_Brest".
std::string_view gnpy_site_of(std::string_view uid);

/// Reads `path-request` as services with their ids and hops, and `synchronization` as disjunctions.
void read_gnpy_requests(const Value& root, Records& records);

/// Applies GNPy's conventions to a table of demands that has been read, if it is a Service sheet.
void note_gnpy_services(const Table& table, Records& records);

}  // namespace wdmplan::formats
