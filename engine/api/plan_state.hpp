#pragma once

#include <wdmplan/wdmplan.hpp>

#include "engine/io/plan_reader.hpp"
#include "engine/support/files_read.hpp"

namespace wdmplan::api {

struct Plan::State {
  PlanFile file;
  FilesRead inputs;  ///< The files that this plan was made or loaded from.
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
