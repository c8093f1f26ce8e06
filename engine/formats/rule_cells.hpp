#pragma once

#include "engine/formats/table_numbers.hpp"
#include "engine/formats/table_rows.hpp"

namespace wdmplan::formats {

/// Reads the cells of fiber terms and service rules. People write remarks in such columns, so a
/// cell that is not understood is left out with a warning, and does not stop the plan.
class RuleCells {
 public:
  RuleCells(const Table& table, Records& records);

  /// Returns a row's cell for the field. It is empty if it is a placeholder, such as a dash.
  std::string_view text(const TableRow& row, Field field);
  /// Returns the cell's number, in km, ms or the field's own unit, if it lies from `least` to
  /// `most`.
  std::optional<double> number(const TableRow& row, Field field, double least, double most);
  std::optional<std::int64_t> count(const TableRow& row, Field field, std::int64_t least,
                                    std::int64_t most);
  std::optional<bool> yes_or_no(const TableRow& row, Field field);
  std::optional<Protection> protection(const TableRow& row);
  /// Puts the fiber terms of a link's row into its fields, as plain numbers.
  void set_fiber_terms(const TableRow& row, Fields& fields);

  /// Notes that a cell is left out, and what it should be.
  void reject(const TableRow& row, Field field, std::string_view expectation);
  void finish() { records_.report(omissions_); }

 private:
  [[nodiscard]] std::string_view cell_of(const TableRow& row, Field field) const;
  std::optional<double> parse(const TableRow& row, Field field, std::string_view cell);
  char decimal_mark(std::string_view number, Field field, std::size_t line);

  const Table& table_;
  Records& records_;
  Omissions omissions_;
  std::optional<std::string> shown_marks_;
};

}  // namespace wdmplan::formats
