#pragma once

#include "engine/formats/sheet.hpp"

// The rows at the top of a sheet, among which its header is sought.
namespace wdmplan::formats {

struct Row {
  std::size_t line;
  std::vector<std::string> cells;
};

constexpr std::size_t kFirstRows = 40;

/// Returns up to `kFirstRows` rows that are not empty.
std::vector<Row> first_rows(const Sheet& sheet);

std::size_t count_filled(const Row& row);

/// Tests for a number with any decimal mark.
bool is_number(std::string_view cell);

}  // namespace wdmplan::formats
