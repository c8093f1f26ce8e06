#pragma once

#include <unordered_map>

#include "engine/formats/rule_cells.hpp"
#include "engine/formats/service_list.hpp"

namespace wdmplan::formats {

/// Reads what a list of demands gives besides ends, amounts and rates: ids, rules and tags.
class ServiceColumns {
 public:
  /// `tag_columns` are the indexes of the columns that no field is read from.
  ServiceColumns(const Table& table, const std::vector<std::size_t>& tag_columns, RuleCells& cells,
                 Records& records);

  /// Reads the row of the demand that was added last.
  void read(const TableRow& row);
  void finish();

 private:
  struct TagColumn {
    std::size_t index;
    std::string name;
  };

  [[nodiscard]] std::string id_of(const TableRow& row);
  void read_rules(const TableRow& row, Service& service);
  RouteNames route_of(const TableRow& row);
  void read_partners(const TableRow& row, const std::string& id);
  SharedService shared(Service service);

  const Table& table_;
  RuleCells& cells_;
  Records& records_;
  std::optional<std::size_t> id_column_;
  ServiceList list_;
  std::vector<TagColumn> tag_columns_;
  bool has_rules_ = false;
  std::unordered_map<std::string, SharedService> by_tags_;
};

}  // namespace wdmplan::formats
