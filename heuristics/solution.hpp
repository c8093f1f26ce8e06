#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cost/money.hpp"
#include "cost/route.hpp"

namespace wdmplan {

/// What a model's algorithms return.
template <class Plan>
struct Solution {
  Plan plan;                       ///< Its routes are by rising demand.
  std::vector<Unrouted> unrouted;  ///< By rising demand, each with its reason.
  std::optional<Money> lower_bound;
  std::vector<std::string> notes;  ///< Sentences for the user, such as that time ran out.
};

}  // namespace wdmplan
