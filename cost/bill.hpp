#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "cost/money.hpp"

namespace wdmplan {

/// One kind of equipment at one site.
struct BillLine {
  std::string item;
  std::string site;  ///< The name of a node or of a link; the item says which.
  std::int64_t quantity = 0;
  Money unit_cost;
  std::string type;  ///< Which size or kind of the item, where the catalog has several.

  [[nodiscard]] Money cost() const { return quantity * unit_cost; }
};

/// A bill of materials: the equipment that a plan buys.
using Bill = std::vector<BillLine>;

/// Adds a line to the bill if its quantity is positive.
inline void buy(Bill& bill, BillLine line) {
  if (line.quantity > 0) bill.push_back(std::move(line));
}

struct ItemTotal {
  std::string_view item;
  std::int64_t quantity = 0;
  Money cost;
};

/// Sums each item over all sites and types, in order of first appearance. The result points into
/// the bill, which must outlive it.
inline std::vector<ItemTotal> totals_by_item(const Bill& bill) {
  std::vector<ItemTotal> totals;
  for (const BillLine& line : bill) {
    auto kind = std::ranges::find(totals, line.item, &ItemTotal::item);
    if (kind == totals.end()) kind = totals.insert(kind, ItemTotal{line.item});
    kind->quantity += line.quantity;
    kind->cost += line.cost();
  }
  return totals;
}

inline Money total(const Bill& bill) {
  Money sum;
  for (const BillLine& line : bill) sum += line.cost();
  return sum;
}

}  // namespace wdmplan
