#pragma once

#include <functional>
#include <memory>
#include <span>

#include "engine/core/model.hpp"
#include "engine/document/value.hpp"

namespace wdmplan {

/// Loads the plan that a key such as `existing` names. Throws InputError unless it is a valid plan
/// of the given model.
using PlanLoader = const std::function<Plan(const Value& key, std::string_view model)>&;

/// Describes a model to the readers, before it has a catalog.
struct ModelKind {
  std::string_view name;
  /// The top-level scenario keys that it reads besides `catalog`.
  Words own_keys;
  Words own_solve_keys;
  Words architectures;
  /// The optional keys of demands and links that it keeps. See `KeyRole` for those that it omits.
  Words demand_keys;
  Words link_keys;
  /// Its amounts are Gbit/s, not wavelengths or circuits. Reading a scenario then multiplies each
  /// amount by its `rate`, and clears the rate.
  bool counts_gbps = false;

  /// Reads the catalog and the model's own keys from the root of a scenario or plan, and refuses an
  /// instance that the model cannot take. The instance is complete but for its model; this function
  /// may fill in defaults.
  std::shared_ptr<const Model> (*read)(const Value& root, Instance& instance, PlanLoader load_plan,
                                       Diagnostics& diagnostics);
  /// If set, returns the demand keys that it also keeps under the root's `architecture`.
  Words (*more_demand_keys)(const Value& root) = nullptr;

  /// Returns all top-level keys of its scenarios.
  [[nodiscard]] Words scenario_keys() const {
    Words keys{"model", "network", "demands", "protection", "groups", "catalog", "solve"};
    keys.insert(keys.end(), own_keys.begin(), own_keys.end());
    return keys;
  }
};

/// Returns the keys for a service's own rules, after a model's `others`.
Words service_keys(Words others = {});
/// Returns the link keys for the terms on which its fibers are offered.
Words fiber_keys();

/// Applies the root's `groups`, and calls `kind.read`. Then refuses, or warns of, each demand key
/// and link key that the instance uses and the model does not keep. The message names those of
/// `all_kinds` that keep it.
std::shared_ptr<const Model> read_model(const ModelKind& kind, std::span<const ModelKind> all_kinds,
                                        const Value& root, Instance& instance, PlanLoader load_plan,
                                        Diagnostics& diagnostics);

}  // namespace wdmplan
