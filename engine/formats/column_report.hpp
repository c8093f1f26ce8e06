#pragma once

#include "engine/formats/records.hpp"
#include "engine/formats/table_rows.hpp"

namespace wdmplan::formats {

/// Tells the user how a table's columns were read, and warns of those that were not.
class ColumnReport {
 public:
  /// Reports on the header. Throws InputError if it lacks a column that the options name.
  ColumnReport(const Table& table, const std::vector<Field>& fields, Records& records);

  /// Returns the indexes of the named columns that no field is read from.
  [[nodiscard]] const std::vector<std::size_t>& spare_columns() const { return spare_columns_; }
  /// Checks a row's cells in the columns that are not read.
  void look_at(const TableRow& row);
  /// Warns of the columns that were not read, hold something, and could change a design.
  void finish();

 private:
  void check_options(const std::vector<Field>& fields, const Words& unused) const;
  void warn_of_missing_units(const Words& unused);
  void warn_of_missing_amount(const Words& unused);

  const Table& table_;
  Records& records_;
  std::vector<const Table::Column*> alternatives_;  ///< Those that have not differed yet.
  std::vector<std::size_t> empty_so_far_;           ///< Of the columns that could change a design.
  std::set<std::size_t> filled_;
  std::vector<std::size_t> spare_columns_;
};

}  // namespace wdmplan::formats
