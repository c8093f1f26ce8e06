#pragma once

#include <algorithm>
#include <cassert>
#include <string_view>
#include <vector>

namespace wdmplan {

/// A row of a table that gives values the names that users know.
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

/// The value must be in the table.
template <class Table, class T>
std::string_view name_of(const Table& table, T value) {
  const auto row = std::ranges::find(table, value, &Named<T>::value);
  assert(row != table.end());
  return row->name;
}

}  // namespace wdmplan
