#pragma once

#include <algorithm>
#include <cassert>
#include <string_view>
#include <vector>

namespace wdmplan {

/// A row of a table that maps the names used in files and flags to values.
template <class T>
struct Named {
  std::string_view name;
  T value;
};

template <class Table>
std::vector<std::string_view> names_of(const Table& table) {
  std::vector<std::string_view> names;
  names.reserve(table.size());
  for (const auto& row : table) names.push_back(row.name);
  return names;
}

/// Returns the name of a value, which must be in the table.
template <class Table, class T>
std::string_view name_of(const Table& table, T value) {
  const auto row = std::ranges::find(table, value, &Named<T>::value);
  assert(row != table.end());
  return row->name;
}

}  // namespace wdmplan
