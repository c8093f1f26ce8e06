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

/// Prints warnings on standard error. If there are many, it prints a few of each kind, and then
/// says where all of them are.
void print_warnings(std::span<const std::string> warnings,
                    std::string_view where_all_are = "`inspect --json` lists all");

}  // namespace wdmplan::cli
