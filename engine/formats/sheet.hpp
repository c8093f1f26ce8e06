#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wdmplan::formats {

/// A rectangle of merged cells, with both ends included. Columns count from 0.
struct CellRange {
  std::size_t first_line = 0;
  std::size_t last_line = 0;
  std::size_t first_column = 0;
  std::size_t last_column = 0;
};

/// Rows of cells, from a text or from a workbook. It refers to the data that it was made from.
struct Sheet {
  /// A row's trimmed cells, without trailing empty ones. They are valid only during the call.
  using Cells = std::span<const std::string_view>;
  /// Receives each row that is not empty, and returns whether to continue.
  using Visit = std::function<bool(std::size_t line, Cells cells)>;

  std::string place;   ///< For messages.
  std::string title;   ///< Of a workbook's sheet.
  char separator = 0;  ///< Of a text's cells.
  bool is_hidden = false;
  std::size_t least_rows = 0;  ///< A lower bound, known without reading the rows.
  std::function<void(const Visit&)> for_each_row;
  /// Only a workbook's sheet has this. A row gives a merged value in its top left cell alone.
  std::function<std::vector<CellRange>()> merged_ranges;
};

/// Returns a sheet for each separator that the text might use: the one that its `sep=` line names,
/// or else each usual one.
std::vector<Sheet> text_sheets(std::string_view text, const std::string& name);

/// Returns the sheets of an .xlsx file. Throws InputError if it is damaged, or too large unzipped.
std::vector<Sheet> open_workbook(std::string_view bytes, const std::string& name);

}  // namespace wdmplan::formats
