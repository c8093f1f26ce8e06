#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"
#include "cost/route.hpp"

namespace wdmplan {

/// How plans rank: fewest unrouted first, then cheapest.
struct Score {
  Amount unrouted = 0;
  Money cost;

  [[nodiscard]] bool is_complete() const { return unrouted == 0; }
  friend auto operator<=>(const Score&, const Score&) = default;
};

/// Routes and their score. The part of a demand that the routes do not carry is unrouted.
template <class Route>
struct Routing {
  std::vector<Route> routes;
  Score score;
  bool was_cut_short = false;  ///< The algorithm was stopped before its own end.
};

/// What a model's `solve` returns.
template <class Solution>
struct SolveResult {
  Solution solution;               ///< Its routes are by rising demand.
  std::vector<Unrouted> unrouted;  ///< By rising demand, each with its reason.
  std::optional<Money> lower_bound;
  std::vector<std::string> notes;  ///< Sentences for the user, such as that time ran out.
};

}  // namespace wdmplan
