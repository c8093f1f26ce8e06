#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

// Judges the columns of a table whose headers name none of the fields that are read.
namespace wdmplan::formats {

/// Tests for a column of GNPy's sheet of services, such as "routing: path".
bool is_gnpy_setting(std::string_view name);

/// Returns the column that tells a list's services apart, such as "Service ID" or "Order".
std::optional<std::size_t> find_service_ids(const Table& demands);

/// Tests whether a column's name suggests a rule, a limit or a price that could change a design.
bool may_change_design(std::string_view name, Table::Kind kind);

/// Takes the only spare column of numbers as the amount of a list that names none, with a warning.
/// Throws InputError if there are several.
void guess_amount(Table& demands, Records& records);

}  // namespace wdmplan::formats
