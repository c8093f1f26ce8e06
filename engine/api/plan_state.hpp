#pragma once

#include <wdmplan/wdmplan.hpp>

#include "engine/io/plan_reader.hpp"

namespace wdmplan::api {

struct Plan::State {
  PlanFile file;
  Diagnostics diagnostics;
};

/// Runs an action, and turns the engine's error into the public one.
template <class Action>
auto with_public_errors(const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

}  // namespace wdmplan::api
