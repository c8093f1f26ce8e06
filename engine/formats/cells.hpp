#pragma once

#include <string_view>

// The texts that people and spreadsheets put in a cell in place of a value.
namespace wdmplan::formats {

/// What the reader of workbooks gives for cells that have no usable value.
constexpr std::string_view kUnsavedFormula = "(a formula without a saved value)";
constexpr std::string_view kDateCell = "(a date or time)";

/// Tests for those two texts, and for a spreadsheet's errors, such as #N/A.
bool is_faulty_cell(std::string_view cell);

bool is_dash(std::string_view cell);

/// Tests for a dash, "none", "n/a" and the like.
bool means_nothing(std::string_view cell);

/// Tests for "TBD", "unknown" and the like.
bool means_unknown(std::string_view cell);

/// Tests for a label that only a total can have, such as "Sum" or "Grand Total".
bool is_total(std::string_view cell);

/// Also accepts labels such as "Total length" and "Hamburg Total", which could be a node's name.
bool may_be_total(std::string_view cell);

/// Tests whether a total fits a sum, allowing for the rounding of the numbers that a sheet shows.
bool is_sum(double total, double sum);

}  // namespace wdmplan::formats
