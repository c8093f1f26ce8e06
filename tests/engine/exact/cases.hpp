#pragma once

#include "engine/models/step_cost/model.hpp"
#include "tests/support/brute_force.hpp"

namespace wdmplan::testing {

inline Scenario scenario_of(const Case& input) {
  return {{step_cost::make_model({input.catalog, input.existing}), input.network, input.demands,
           input.protection}};
}

}  // namespace wdmplan::testing
