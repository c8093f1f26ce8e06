#include "engine/formats/merged_cells.hpp"

#include <algorithm>

#include "engine/support/input_error.hpp"

namespace wdmplan::formats {

MergedCells::MergedCells(const Sheet& sheet, std::size_t width)
    : place_(sheet.place), width_(width) {
  if (sheet.merged_ranges) waiting_ = sheet.merged_ranges();
  std::erase_if(waiting_, [width](const CellRange& range) { return range.first_column >= width; });
  std::ranges::stable_sort(waiting_, std::greater(), &CellRange::first_line);
}

Sheet::Cells MergedCells::spread(std::size_t line, Sheet::Cells cells) {
  std::erase_if(open_, [line](const auto& entry) { return entry.first.last_line < line; });
  for (; !waiting_.empty() && waiting_.back().first_line <= line; waiting_.pop_back()) {
    const CellRange& range = waiting_.back();
    if (range.first_line == line && range.first_column < cells.size())
      open_.emplace_back(range, cells[range.first_column]);
  }
  if (open_.empty()) return cells;
  cells_.assign(cells.begin(), cells.end());
  std::size_t covered = 0;
  for (const auto& [range, text] : open_) {
    const std::size_t end = std::min(range.last_column + 1, width_);
    cells_.resize(std::max(cells_.size(), end));
    for (std::size_t i = range.first_column; i < end; ++i, ++covered) cells_[i] = text;
    if (covered > width_)
      throw InputError(place(place_, line), "merged cells overlap here; unmerge them");
  }
  return cells_;
}

}  // namespace wdmplan::formats
