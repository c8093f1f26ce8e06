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
    pairs,   ///< Links or demands: nothing but its place in a scenario says which.
    matrix,  ///< Of demands, with a node for each row and column.
  };
  struct Column {
    std::size_t index;
    Heading heading;
  };

  Sheet sheet;
  Kind kind = Kind::pairs;
  std::size_t header_line = 0;
  std::vector<std::string> header;
  PerField<std::optional<Column>> columns;
  std::vector<Column> rivals;    ///< Further columns with as good a name for one of the fields.
  std::size_t label_column = 0;  ///< Of a matrix: where each row names its node.

  [[nodiscard]] bool has(Field field) const { return columns[field].has_value(); }
};

/// Looks for a header among the first rows. A table of nodes needs coordinates or types to be
/// known for one, unless nodes are what is expected.
std::optional<Table> find_table(Sheet sheet, const ReadOptions& options,
                                bool expects_nodes = false);

}  // namespace wdmplan::formats
