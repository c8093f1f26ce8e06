#include "engine/formats/matrix_header.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "engine/formats/cells.hpp"
#include "engine/formats/units.hpp"
#include "engine/support/casing.hpp"

namespace wdmplan::formats {
namespace {

bool is_amount(const std::string& cell) {
  return cell.empty() || means_nothing(cell) || is_number(quantity_in(cell, Field::amount).number);
}

/// Tests whether all of a row's cells but one are amounts, or the X that marks a diagonal.
bool has_only_a_label(const Row& row) {
  return std::ranges::count_if(row.cells, [](const std::string& cell) {
           return !is_amount(cell) && lower_case(cell) != "x";
         }) <= 1;
}

/// Tests whether the rows below the header are a square of numbers, with at most a label each.
bool is_square_of_numbers(std::span<const Row> rows) {
  const std::size_t width = std::min(count_filled(rows[0]), kFirstRows);
  const auto is_of_numbers = [](const Row& row) {
    return has_only_a_label(row) && row.cells.size() > 2;
  };
  return width > 2 && (rows.size() == width || rows.size() == width + 1) &&
         std::ranges::all_of(rows.subspan(1), is_of_numbers);
}

}  // namespace

bool find_matrix(std::span<const Row> rows, Table& table) {
  if (rows.size() < 2 || count_filled(rows[0]) < 2) return false;
  std::vector<std::string> header = rows[0].cells;
  const std::vector<std::string>& first = rows[1].cells;
  const std::size_t label =
      std::ranges::find_if(first, [](const auto& cell) { return !cell.empty(); }) - first.begin();
  // R omits the header's corner cell.
  if (first.size() == header.size() + 1 && first[0] == header[0]) header.insert(header.begin(), "");
  if (header.size() < label + 3 || is_number(header[label])) return false;

  const std::unordered_set<std::string_view> names(
      header.begin() + static_cast<std::ptrdiff_t>(label) + 1, header.end());
  const auto is_named = [&](const Row& row) {
    return label < row.cells.size() && !row.cells[label].empty() &&
           names.contains(row.cells[label]);
  };
  const std::span numbers = std::span(first).subspan(label + 1);
  if (2 * std::ranges::count_if(rows.subspan(1), is_named) < std::ssize(rows) - 1 ||
      2 * std::ranges::count_if(numbers, is_amount) <=
          std::ssize(numbers) - (numbers.empty() ? 1 : 0))
    return false;
  table.kind = Table::Kind::matrix;
  table.label_column = label;
  table.first_node_column = label + 1;
  table.header = std::move(header);
  return true;
}

bool find_unusual_matrix(std::span<const Row> rows, Table& table) {
  constexpr std::size_t kLeastNodes = 2;
  const std::vector<std::string>& header = rows[0].cells;
  if (count_filled(rows[0]) < kLeastNodes || std::ranges::any_of(header, is_number)) return false;
  std::unordered_set<std::string> names;
  for (const std::string& name : header) names.insert(folded_case(name));
  names.erase("");
  // The header may lack its last cell, if that is the corner.
  for (std::size_t label = 0; label <= header.size(); ++label) {
    std::unordered_set<std::string> labels;
    for (const Row& row : rows.subspan(1)) {
      if (label >= row.cells.size() || row.cells.size() <= kLeastNodes ||
          is_amount(row.cells[label]))
        continue;
      std::string name = folded_case(row.cells[label]);
      if (names.contains(name) && has_only_a_label(row)) labels.insert(std::move(name));
    }
    if (labels.size() < kLeastNodes || 2 * labels.size() < rows.size() - 1) continue;
    table.kind = Table::Kind::matrix;
    table.label_column = label;
    table.first_node_column = 0;
    table.columns = {};
    table.alternatives.clear();
    table.header = header;
    table.header.resize(std::max(header.size(), label + 1));
    return true;
  }
  return false;
}

std::optional<std::string> fault_of_matrix(std::string_view text, const std::string& name) {
  for (const Sheet& sheet : text_sheets(text, name)) {
    const std::vector<Row> rows = first_rows(sheet);
    if (rows.size() == 1 && count_filled(rows[0]) > 2 &&
        std::ranges::none_of(rows[0].cells, is_number))
      return "it has a header and nothing below; add the rows of the table or matrix";
    if (rows.empty() || !is_square_of_numbers(rows)) continue;
    if (std::ranges::all_of(rows[0].cells, is_amount) &&
        std::ranges::all_of(rows[1].cells, is_amount))
      return "this looks like a traffic matrix without names; put the nodes in a header row, and "
             "at the start of each row";
    const auto label = std::ranges::find_if_not(rows[1].cells, is_amount);
    if (label == rows[1].cells.end())
      return "this looks like a traffic matrix, but its rows name no node; start each row with its "
             "node, as the header spells it";
    return fmt::format(
        "this looks like a traffic matrix, but the header lacks its rows' names, such as {}; spell "
        "the nodes alike in both, or name a table's headers in `columns`",
        in_quotes(*label));
  }
  return std::nullopt;
}

}  // namespace wdmplan::formats
