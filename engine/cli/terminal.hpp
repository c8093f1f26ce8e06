#pragma once

#include <iosfwd>
#include <span>

#include "engine/core/model.hpp"

namespace wdmplan::cli {

/// Prints one line, with control characters and broken UTF-8 as escapes. Names come from files,
/// and must not be able to drive a terminal.
void print_line(std::ostream& out, std::string_view text);

/// Prints summary rows, with their labels aligned in a column.
void print_summary(std::ostream& out, std::span<const SummaryRow> summary_rows);

/// Prints the first few warnings on standard error.
void print_warnings(const Diagnostics& diagnostics);

}  // namespace wdmplan::cli
