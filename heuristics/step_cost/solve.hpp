#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cost/route.hpp"
#include "cost/step_cost/problem.hpp"
#include "heuristics/control.hpp"
#include "heuristics/settings.hpp"

namespace wdmplan::step_cost {

struct Solution {
  std::vector<Route> routes;       ///< By rising demand.
  std::vector<Unrouted> unrouted;  ///< By rising demand, each with its reason.
  Money cost;                      ///< As the algorithm reckons it; the checker reprices it.
  std::optional<Money> lower_bound;
  std::vector<std::string> notes;  ///< Sentences for the user, such as that time ran out.
};

/// Runs the chosen algorithm in the caller's TBB arena. When told to stop it returns its best plan
/// so far, but only after it has tried every demand once.
Solution solve(const Problem& problem, const Settings& settings, const Control& control);

}  // namespace wdmplan::step_cost
