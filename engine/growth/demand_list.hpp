#pragma once

#include <span>
#include <string>

#include "engine/core/scenario.hpp"
#include "engine/support/wording.hpp"
#include "engine/verify/routing.hpp"

namespace wdmplan {

/// Names the first few demands for a warning, and counts the rest.
inline std::string list_demands(const Instance& instance, std::span<const DemandId> demands) {
  constexpr std::size_t kNamed = 3;
  std::vector<std::string> names(demands.size());
  for (std::size_t i = 0; i < std::min(kNamed, demands.size()); ++i)
    names[i] = describe(instance, demands[i]);
  return listed(Words(names.begin(), names.end()), kNamed);
}

}  // namespace wdmplan
