#pragma once

#include <compare>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan {

/// How plans rank: fewest unrouted first, then cheapest.
struct Score {
  Amount unrouted = 0;
  Money cost;

  [[nodiscard]] bool is_complete() const { return unrouted == 0; }
  friend auto operator<=>(const Score&, const Score&) = default;
};

/// What an algorithm returns. Whatever the routes lack of a demand is unrouted.
template <class Route>
struct Routing {
  std::vector<Route> routes;
  Score score;
  bool was_cut_short = false;  ///< The algorithm was stopped before its own end.
};

}  // namespace wdmplan
