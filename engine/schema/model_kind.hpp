#pragma once

#include <memory>

#include "engine/core/model.hpp"
#include "engine/document/value.hpp"

namespace wdmplan {

/// Loads the plan that a key such as `existing` names. Throws InputError unless it is a valid plan
/// of the given model.
using PlanLoader = Plan (*)(const Value& key, std::string_view model);

/// Describes a model to the readers, before it has a catalog.
struct ModelKind {
  std::string_view name;
  /// The top-level scenario keys that it reads besides `catalog`.
  Words own_keys;
  Words own_solve_keys;
  Words architectures;
  bool counts_gbps = false;  ///< Otherwise its amounts are wavelengths or circuits.

  /// Reads those keys from the root of a scenario or plan, and refuses an instance that the model
  /// cannot take. The instance is complete but for its model, and may be given its defaults.
  std::shared_ptr<const Model> (*read)(const Value& root, Instance& instance, PlanLoader load_plan,
                                       Diagnostics& diagnostics);

  /// Returns all top-level keys of its scenarios.
  [[nodiscard]] Words scenario_keys() const {
    Words keys{"model", "network", "demands", "protection", "catalog", "solve"};
    keys.insert(keys.end(), own_keys.begin(), own_keys.end());
    return keys;
  }
};

}  // namespace wdmplan
