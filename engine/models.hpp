#pragma once

#include "engine/io/value.hpp"
#include "engine/model.hpp"

namespace wdmplan {

/// A model before it has a catalog.
struct ModelKind {
  std::string_view name;
  /// The top-level scenario keys that it reads besides `catalog`.
  Words own_keys;
  Words own_solve_keys;
  Words architectures;
  bool counts_gbps = false;  ///< Otherwise its amounts are wavelengths or circuits.
  /// Reads those keys from the root of a scenario or plan, and refuses an instance that the model
  /// cannot take. The instance is complete but for its model, and may be given its defaults.
  std::shared_ptr<const Model> (*read)(const Value& root, Instance& instance, Remarks& remarks);

  /// All top-level keys of its scenarios.
  [[nodiscard]] Words scenario_keys() const;
};

/// The first is the default.
std::span<const ModelKind> model_kinds();

/// The kind that a `model` value names, or the default. Throws InputError for an unknown name.
const ModelKind& model_kind(const std::optional<Value>& name);

}  // namespace wdmplan
