#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wdmplan::formats {

/// Rows of cells, from a text or from a workbook. It refers to the data that it was made from.
struct Sheet {
  /// Trimmed, and without the empty ones at the end. They hold only during the call.
  using Cells = std::span<const std::string_view>;
  /// Gets each row that is not empty, and returns whether to go on.
  using Visit = std::function<bool(std::size_t line, Cells cells)>;

  std::string place;   ///< For messages.
  std::string title;   ///< Of a workbook's sheet.
  char separator = 0;  ///< Of a text's cells.
  bool is_hidden = false;
  std::size_t least_rows = 0;  ///< What is known of its size without reading it.
  std::function<void(const Visit&)> for_each_row;
};

/// The ways in which a text might be split into cells: the one that its `sep=` line names, or one
/// for each usual separator.
std::vector<Sheet> text_sheets(std::string_view text, const std::string& name);

/// The sheets of an .xlsx file. Throws InputError if it is damaged or unzips to too much.
std::vector<Sheet> open_workbook(std::string_view bytes, const std::string& name);

}  // namespace wdmplan::formats
