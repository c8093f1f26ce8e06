#pragma once

#include <map>

#include "engine/formats/records.hpp"
#include "engine/formats/table.hpp"

namespace wdmplan::formats {

/// Tests whether a cell holds a number of the field, with any decimal mark and unit.
bool is_quantity(std::string_view cell, Field field);

/// Reads the numbers of one table: infers their decimal mark, and applies units that stand in
/// cells.
class TableNumbers {
 public:
  /// `columns` are those that hold numbers.
  TableNumbers(const Table& table, std::vector<Table::Column> columns, Records& records)
      : table_(table), columns_(std::move(columns)), records_(records) {}

  /// Sets a field to a cell's number. A unit in the cell takes priority over the heading's.
  void set(Fields& fields, const Heading& heading, std::string_view cell);
  /// Returns a cell's number without regard to its unit, or 0 if it has none.
  double value_of(std::string_view cell, Field field, std::size_t line);
  /// Warns of columns in which only some numbers have a unit.
  void warn_of_mixed_units() const;
  /// Returns the decimal marks that the numbers prove: none, one or both.
  std::string shown_marks() { return collect_evidence().marks; }

 private:
  /// What the table's numbers show about its decimal mark.
  struct Evidence {
    std::string marks;
    bool has_whole_number = false;
    std::string padded;  ///< A number such as 1.250, whose last 0 suggests thousands.
  };

  std::string_view plain(std::string_view number, Field field, std::size_t line);
  char decide(std::string_view number, char its_mark, std::size_t line);
  Evidence collect_evidence();
  const Heading& with_unit(const Heading& heading, std::string_view unit, double factor,
                           std::size_t line);

  const Table& table_;
  std::vector<Table::Column> columns_;
  Records& records_;
  std::optional<char> mark_;
  std::string plain_;
  std::map<std::pair<Field, double>, Heading> unit_headings_;  ///< By the unit's factor.
  PerField<std::size_t> bare_line_{};  ///< A line where nothing gives the number's unit, or 0.
};

}  // namespace wdmplan::formats
