#pragma once

#include "engine/formats/options.hpp"
#include "engine/formats/sheet.hpp"

namespace wdmplan::formats {

/// A sheet whose header has been found and understood.
struct Table {
  enum class Kind {
    nodes,
    links,
    demands,
    pairs,   ///< Links or demands: the scenario key that names the file decides which.
    matrix,  ///< Of demands, with a node for each row and column.
  };
  struct Column {
    std::size_t index;
    Heading heading;
  };

  Sheet sheet;
  ReadOptions options;  ///< For this sheet.
  Kind kind = Kind::pairs;
  std::size_t header_line = 0;
  std::vector<std::string> header;
  PerField<std::optional<Column>> columns;
  std::vector<Column> alternatives;   ///< Further columns whose names match a field equally well.
  std::size_t label_column = 0;       ///< The column of a matrix that names each row's node.
  std::size_t first_node_column = 0;  ///< Of a matrix. Columns before it are passed over.
  bool mentions_miles = false;        ///< In its title, or above its header.

  [[nodiscard]] bool has(Field field) const { return columns[field].has_value(); }
  /// Tests whether a column has a name that can only mean the field.
  [[nodiscard]] bool surely_has(Field field) const {
    return has(field) && !columns[field]->heading.is_vague;
  }
};

/// Looks for a header among the first rows. A table of nodes is recognised only by coordinates or
/// types, unless `expects_nodes` is set.
std::optional<Table> find_table(Sheet sheet, const ReadOptions& options,
                                bool expects_nodes = false);

/// Returns the row that is most like a header, of a sheet in which `find_table` finds none.
Table nearest_header(Sheet sheet, const ReadOptions& options);

/// Returns a row's cell, which is empty beyond the row's end.
inline std::string_view cell_at(Sheet::Cells cells, std::size_t index) {
  return index < cells.size() ? cells[index] : "";
}

}  // namespace wdmplan::formats
