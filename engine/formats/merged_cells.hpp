#pragma once

#include "engine/formats/sheet.hpp"

namespace wdmplan::formats {

/// Copies the value of each merged cell to all the cells that it covers, in one pass down a sheet.
class MergedCells {
 public:
  /// Only the first `width` columns are filled in.
  MergedCells(const Sheet& sheet, std::size_t width);

  /// Returns the row with its merged values. The result is valid until the next call.
  Sheet::Cells spread(std::size_t line, Sheet::Cells cells);

 private:
  std::string place_;
  std::size_t width_;
  std::vector<CellRange> waiting_;  ///< The last starts first.
  std::vector<std::pair<CellRange, std::string>> open_;
  std::vector<std::string_view> cells_;
};

}  // namespace wdmplan::formats
