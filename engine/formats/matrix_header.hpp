#pragma once

#include "engine/formats/first_rows.hpp"
#include "engine/formats/table.hpp"

// Recognises a traffic matrix. Each function takes the first of the rows as the header.
namespace wdmplan::formats {

/// Detects a matrix in its usual form: most rows start with a name from the header, and the first
/// row continues mostly with numbers.
bool find_matrix(std::span<const Row> rows, Table& table);

/// Detects a matrix whose rows have their names in any column, and in any case. A list may look
/// like that too, so this is for a sheet that has no sure header.
bool find_unusual_matrix(std::span<const Row> rows, Table& table);

/// Returns why a text that looks like a matrix is not read as one, if it looks like one.
std::optional<std::string> fault_of_matrix(std::string_view text, const std::string& name);

}  // namespace wdmplan::formats
