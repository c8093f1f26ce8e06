#pragma once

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

  [[nodiscard]] Money cost() const { return quantity * unit_cost; }
};

using Bill = std::vector<BillLine>;

inline Money total(const Bill& bill) {
  Money sum;
  for (const BillLine& line : bill) sum += line.cost();
  return sum;
}

}  // namespace wdmplan
